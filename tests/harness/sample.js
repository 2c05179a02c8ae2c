// One small application for all hosts. Its wrapper interface stands behind a barrel.
const sample = {
  "src/wrapper.ts": `export interface Wrapper { getName(): string; getSize(): unknown }`,
  "src/barrel.ts": `export * from "./wrapper";`,
  "src/marker.ts": `import type { Wrapper } from "./barrel";
export const Label = annotation("Label");
export const Size = annotation("Size");
export const Other = annotation("Other");
export const Marker = wrapper<Wrapper>().bind({ getName: member(Label), getSize: member(Size) });
export type Origin = OriginOf<typeof Marker>;`,
  "src/box.ts": `import { Label, Marker, Other, Size } from "./marker";
@Marker
export class Box {
  @Label private name = "box";
  @Size #size = 10;
  @Other other = 20;
  fail() {
    throw new Error("on purpose");
  }
}`,
  "src/main.ts": `import { Box } from "./box";
declare const console: { log(text: string): void };
const w = new Box().getWrapper();
export const result = [w.getName(), w.getSize(), isCompiled(Box)].join();
export const fail = () => new Box().fail();
console.log(result);`,
};

/** Edits to files other than box.ts, each of which changes what box.ts compiles to. */
const edits = {
  rebind: ["src/marker.ts", "member(Size)", "member(Other)"],
  misfit: ["src/wrapper.ts", "getName(): string", "getName(): number"],
  mend: ["src/wrapper.ts", "getName(): number", "getName(): string"],
};

const misfitError = /src\/box\.ts\(4,18\): error TS87003: "getName" of Box\.name gives 'string'/;

module.exports = { edits, misfitError, sample };
