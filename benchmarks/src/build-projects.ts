// The projects whose builds are timed. Each file has one class of six members.
import fs from "node:fs";
import path from "node:path";
import { examples, lazily, link, plugins, tsconfig, workspace, type Files } from "./workspace.js";

const marked = (n: number) => `import { Label, Marker, Property } from "./shape";
  @Marker
  export class Thing${n} {
    @Label private name = "thing ${n}";
    @Property("width") width = ${n};
    @Property("height") #height = 2;
    @Property("visible") protected visible = true;
    @Property("area") get area() { return this.width * this.#height; }
    @Property("title") title() { return this.name.toUpperCase(); }
  }`;

const unmarked = (n: number) => marked(n).replace(/@\w+(\(".*?"\))?/g, "");

const json = (n: number) => `import { Field, Json } from "@wrapsmith/runtime/json";
  import { Address } from "./address";
  @Json
  export class Thing${n} {
    @Field() name!: string;
    @Field() width = ${n};
    @Field() status: "open" | "closed" = "open";
    @Field() tags: string[] = [];
    @Field() madeAt?: Date;
    @Field() address!: Address;
  }`;

const address = `import { Field, Json } from "@wrapsmith/runtime/json";
  @Json export class Address { @Field() street!: string; @Field() city!: string; }`;

function project(name: string, count: number, textOf: (n: number) => string): string {
  const shared: Files =
    textOf === json
      ? { "src/address.ts": address }
      : { "src/shape.ts": fs.readFileSync(`${examples}/first/shape.ts`, "utf8") };
  const things = Array.from({ length: count }, (_, n) => [`src/thing${n}.ts`, textOf(n)] as const);
  return workspace(name, {
    ...shared,
    ...Object.fromEntries(things),
    "tsconfig.json": tsconfig({ declaration: true, plugins }),
    "bare.json": tsconfig({ declaration: true }),
  });
}

const onClassic = (...given: Parameters<typeof project>) => lazily(() => project(...given));

const onNative = (...given: Parameters<typeof project>) =>
  lazily(() => {
    const folder = project(...given);
    const native = path.dirname(require.resolve("typescript-native/package.json"));
    link(native, `${folder}/node_modules/typescript`);
    return folder;
  });

/** Each writes its project when it is first called, and gives the folder. */
export const projects = {
  marked: onClassic("marked", 1000, marked),
  large: onClassic("large", 10_000, marked),
  unmarked: onClassic("unmarked", 1000, unmarked),
  native: onNative("native", 1000, marked),
  nativeJson: onNative("native-json", 1000, json),
  nativeSparse: onNative("native-sparse", 1000, (n) => (n % 20 === 0 ? marked : unmarked)(n)),
  nativeLarge: onNative("native-large", 10_000, marked),
};

let edits = 0;

/** Changes an initial value in one file. */
export function edit(folder: string): void {
  const file = `${folder}/src/thing7.ts`;
  const text = fs.readFileSync(file, "utf8");
  fs.writeFileSync(file, text.replace(/width = \d+/, `width = ${100 + edits++}`));
}
