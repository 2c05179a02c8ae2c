// Random programs whose modules name each other's classes, through barrels and cycles. Each module
// logs that it ran, in a declaration; a loud one does so in a statement, which is a side effect.

function generator({ below, pick, chance, list, shuffled }) {
  return function next() {
    const names = list(2, 6, (at) => `m${at}`);
    const loud = names.filter(() => chance(8));
    const files = {};
    const door = (name) => (chance(35) ? pick(["index", "index", "outer"]) : name);

    for (const [at, name] of names.entries()) {
      const others = names.filter((each) => each !== name);
      const imports = new Map();
      const use = (from, prefix, isType) => {
        const exported = `${prefix}${from}`;
        const before = imports.get(exported);
        const isTypeOnly = isType && (before?.isTypeOnly ?? chance(prefix === "I" ? 50 : 6));
        imports.set(exported, { from: before?.from ?? door(from), isTypeOnly });
        return exported;
      };
      const base = at > 0 && chance(35) ? ` extends ${use(names[below(at)], "C", false)}` : "";
      const fields = list(0, 2, (index) => {
        const type = use(pick(others), pick(["C", "C", "C", "I"]), true);
        return `@Typed ${name}_${index}?: ${pick([type, `${type}[]`])};`;
      });
      const read = () => use(pick(others), "k", false);
      const code = pick([
        ...Array(5).fill(() => ""),
        () => `export const early${at} = ${read()}.n;`,
        () => `function get() { return ${read()}.n; } export const early${at} = get();`,
        () => `export const early${at} = ${use(pick(others), "f", false)}();`,
        () => `export const early${at} = [1].map(() => ${read()}.n);`,
        () => `export const late${at} = () => new ${use(pick(others), "C", false)}();`,
      ])();
      const inner = chance(50) ? use(pick(others), "C", true) : "number";
      const lines = [...imports].map(
        ([exported, { from, isTypeOnly }]) =>
          `import ${isTypeOnly ? "type " : ""}{ ${exported} } from "./${from}.js";`,
      );
      files[`${name}.ts`] = [
        `import { Typed, ran } from "./shared.js";`,
        ...shuffled(lines),
        loud.includes(name) ? `ran("${name}");` : "",
        `export const k${name} = { n: ${at} };`,
        `export function f${name}() { return k${name}.n; }`,
        `export interface I${name} { inner: ${inner} }`,
        `export class C${name}${base} { private ${name} = 1; ${fields.join(" ")} }`,
        code,
      ].join("\n");
    }

    files["index.ts"] = shuffled(names)
      .map((name) =>
        chance(75)
          ? `export * from "./${name}.js";`
          : `export { C${name}, k${name}, f${name}, type I${name} } from "./${name}.js";`,
      )
      .join("\n");
    files["outer.ts"] = `export * from "./index.js";`;
    files["shared.ts"] = `import { annotation } from "@wrapsmith/runtime";
      export const Typed = annotation("Typed").withTypes();
      export const log: string[] = []; export function ran(name: string) { log.push(name); }`;
    return { files, entries: [...names, "index", "outer"] };
  };
}

module.exports = { generator };
