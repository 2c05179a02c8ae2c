// Writes a generated program as TypeScript. Its `log` gets one entry for each class.
const framework = `
  export const One = annotation("One");
  export const Many = annotation("Many").taking<[key?: string]>();
  export const convert = converters()
    .add(Number, String, (n) => "n" + n).add(Boolean, String, (b) => "b" + b)
    .add(String, Number, (s) => Number(s)).add(String, Boolean, (s) => s === "7");
  const Other = annotation("Other");
  export function mixed<Base extends new (...args: any[]) => object>(base: Base) {
    class Mixed extends base { @Other other = 0; }
    return Mixed;
  }`;

const keyFunctions = { name: "(_, name) => name", both: "([first], name) => name + first" };
const written = ["a", "b", "c", "k", "__proto__", "1", "aundefined", "bk"];
const values = `JSON.parse('{ ${written.map((key) => `"${key}": "7"`).join(", ")} }')`;

function bindingText({ kind, converts, hasFallback, keyFunction }) {
  const options = (...all) => `{ ${all.filter(Boolean).join(", ")} }`;
  const result = converts && "result: convert.to(String)";
  const value = converts && "value: convert.from(String)";
  const key = keyFunction && `key: ${keyFunctions[keyFunction]}`;
  const fallback = hasFallback && `fallback: ${kind === "setter" ? "undefined" : `"fallback"`}`;
  const given = converts ? "string" : "unknown";
  const element = `{ get: member(${options(result)}), name: memberName() }`;
  const Element = "{ get(): unknown; name(): string }";
  const seen = "[it.name(), it.get()]";
  // The wrapper's signature, the binding, and how the test uses it.
  return {
    member: ["(): unknown", `member(One, ${options(result, fallback)})`, "f()"],
    setter: [`(v: ${given}): void`, `setter(One, ${options(value, fallback)})`, `f("7")`],
    listOf: [
      `(): readonly ${Element}[]`,
      `listOf(Many, ${element})`,
      `f().map((it: any) => ${seen})`,
    ],
    mapOf: [
      `(): ReadonlyMap<string, ${Element}>`,
      `mapOf(Many, ${element}, ${options(key)})`,
      `[...f()].map(([key, it]) => [key, ${seen}])`,
    ],
    valuesOf: [
      "(): Record<string, unknown>",
      `valuesOf(Many, ${options(result, key)})`,
      "Object.entries(f())",
    ],
    assignAll: [
      `(v: Record<string, ${given}>): void`,
      `assignAll(Many, ${options(value, key)})`,
      `f(${values})`,
    ],
    eachOf: [
      "(visit: (v: unknown, key: string) => void): void",
      `eachOf(Many, ${options(result, key)})`,
      "f((v: unknown, key: string) => seen.push([key, v]))",
    ],
    callAll: [
      `(v: ${converts ? "string" : "any"}): unknown[]`,
      `callAll(Many, ${options(converts && "args: [param(0, { convert: convert.from(String) })]")})`,
      `f("7")`,
    ],
  }[kind];
}

function memberText(owner, { kind, type, visibility, isStatic, name, value, one, many }) {
  const tags = [
    ...(one ? ["@One"] : []),
    ...many.map((key) => `@Many(${key === null ? "" : JSON.stringify(key)})`),
  ];
  if (tags.length > 0) tags.push(`@Types(${type[0].toUpperCase()}${type.slice(1)})`);
  const head = `${visibility === "#" ? "" : visibility} ${isStatic ? "static" : ""}`;
  const id = visibility === "#" ? `#${name}` : name;
  const literal = JSON.stringify(value);
  const note = `seen.push(["${owner}.${name}", v]);`;
  const getter = `${head} get ${id}(): ${type} { return ${literal}; }`;
  const text = {
    field: `${head} ${id}: ${type} = ${literal};`,
    auto: `${head} accessor ${id}: ${type} = ${literal};`,
    getter,
    pair: `${getter} ${visibility === "#" ? (tags.at(-1) ?? "") : ""} ${head} set ${id}(v: ${type}) { ${note} }`,
    method: `${head} ${id}(): ${type} { return ${literal}; }`,
    taker: `${head} ${id}(v?: ${type}): ${type} { ${note} return ${literal}; }`,
  }[kind];
  return `  ${tags.join(" ")} ${text}`;
}

function sourceOf({ classes, bindings, hasMixin }) {
  const root = hasMixin ? "extends mixed(Object) " : "";
  const texts = bindings.map(bindingText);
  const uses = texts.map(
    ([, , use], at) => `((f: any) => seen.push(${use}))((...args: any[]) => w.b${at}(...args));`,
  );
  return `import { convert, Many, mixed, One } from "./framework";
interface W { ${texts.map(([signature], at) => `b${at}${signature};`).join(" ")} }
const M = wrapper<W>().bind({ ${texts.map(([, binding], at) => `b${at}: ${binding}`).join(", ")} });
declare const require: any;
const { log } = require("log");
let seen: unknown[] = [];
function observe(origin: any) {
  const w: any = M.is(origin) ? origin.getWrapper() : M.wrap(origin);
  seen = [];
  for (let round = 0; round < 2; round++) { ${uses.join(" ")} }
  log.push(seen);
}
${classes
  .map(({ name, base, isMarked, members }) => {
    const body = members.map((member) => memberText(name, member)).join("\n");
    return `${isMarked ? "@M " : ""}class ${name} ${base === undefined ? root : `extends C${base} `}{\n${body}\n}\nobserve(new ${name}());`;
  })
  .join("\n")}`;
}

module.exports = { framework, sourceOf, written };
