// Random programs that vary what stands around the members. Plain mode, in which the compiler runs
// every decorator, says what each must log.
const fc = require("fast-check");

const often = (usual, ...others) =>
  fc.oneof({ arbitrary: fc.constant(usual), weight: 2 }, fc.constantFrom(...others));
const decorators = (...more) =>
  fc.array(
    fc.constantFrom("literal", "literal", "effect", "static", "composed", "theirs", ...more),
    { maxLength: 2 },
  );
const perhaps = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });

const origin = fc.record({
  isMarked: fc.boolean(),
  base: often("direct", "none", "generic", "mixin", "mixin typed as its base"),
  construct: often(
    "absent",
    "plain",
    "returns early",
    "returns this",
    "returns a proxy",
    "finally",
    "shadows",
  ),
  above: often("none", "logs", "looks", "replaces"),
  below: often("none", "logs", "replaces"),
  wrapsStatically: often(false, true),
  // A later class that has one of these overrides it, and so narrows it or adds to it.
  value: perhaps(decorators()),
  pair: perhaps(fc.record({ tags: decorators(), hasSetter: fc.boolean() })),
  method: perhaps(fc.record({ tags: decorators("wraps"), hasParameter: fc.boolean() })),
  arrow: perhaps(decorators()),
});

const program = fc.record({
  hasHook: fc.boolean(),
  classes: fc.array(origin, { minLength: 1, maxLength: 3 }),
});

const framework = `declare const require: any; require("reflect-metadata");
  export const { log } = require("log");
  export const Value = annotation("Value").taking<[unknown]>(), Call = annotation("Call").taking<[unknown]>();
  export const note = <T,>(value: T) => (log.push(value), value);
  export const peek = (read: () => unknown) => { try { return read(); } catch { return "too early"; } };
  export const theirs = (name: string): any => (log.push("made " + name), () => void log.push("applied " + name));
  export const composed = (annotation: any, name: string): any => (...given: unknown[]) => annotation(name)(...given);
  const wrap = (inner: any) => function (this: unknown) { return inner.apply(this, arguments); };
  export const wraps: any = (method: any, _: unknown, old?: any) => (old ? { ...old, value: wrap(old.value) } : wrap(method));
  export const replaces: any = (Base: any) => class Replaced extends Base { extra = note("extra"); };
  export const mixin = <B extends new (...args: any[]) => object>(Base: B) => { class Mixed extends Base { @Value("mixed") @Types(String) mixed = "m"; } return Mixed; };
  export const hidden = <B extends new (...args: any[]) => object>(Base: B): B => mixin(Base);
  export class Keyed<K> { @Value("id") @Types(Object) id?: K; }
  const convert = converters().add(String, Number, Number);
  interface Item { name(): string; args(): [unknown]; get(): unknown }
  export interface W { values(): readonly Item[]; setters(): readonly ((text: string) => void)[]; call(text: string): unknown[] }
  const bindings = {
    values: listOf(Value, { name: memberName(), args: annotationArgs(), get: member() }),
    setters: listOf(Value, setter({ value: convert.from(String), fallback: undefined })),
    call: callAll(Call, { args: [param(0, { to: parameterAt(0) })] }),
  };
  export const Quiet = wrapper<W>().bind(bindings);
  export const Hooked = wrapper<W>().bind(bindings, { onCreate: (_, o) => log.push(["created", Object.keys(o)]) });
  export function observe(M: typeof Quiet | typeof Hooked, Class: any, ...all: object[]) {
    for (const o of all) {
      const w = M.wrap(o);
      w.setters().forEach((set) => set("5"));
      log.push([w.values().map((it) => [it.name(), it.args()[0], it.get()]), w.call("given"), Object.keys(o), w === M.wrap(o)]);
    }
    const design = (key: string, ...at: unknown[]) => [(Reflect as any).getMetadata(key, ...at)].flat().map((it) => it?.name);
    log.push([Class.name, Class.length, design("design:paramtypes", Class), ...["value", "method"].map((name) => design("design:type", Class.prototype, name))]);
  }`;

const constructors = {
  absent: () => "",
  plain: (call) => `constructor(size: number = 1, when?: Date) { ${call} note("built"); }`,
  "returns early": (call) =>
    `constructor(size?: number) { ${call} if (!size) return; note("late"); }`,
  "returns this": (call) => `constructor() { ${call} return this; }`,
  "returns a proxy": (call) => `constructor() { ${call} return new Proxy(this, {}); }`,
  finally: (call) => `constructor() { ${call} try { return; } finally { note("finally"); } }`,
  shadows: (call) =>
    `constructor(M?: number, made = "outer") { ${call} note(made); if (M) return; }`,
};

function classText(spec, index, earlier, hasHook) {
  const name = `C${index}`;
  const previous =
    index > 0 && spec.base !== "none" && spec.base !== "generic" ? `C${index - 1}` : undefined;
  const mixin = { mixin: "mixin", "mixin typed as its base": "hidden" }[spec.base];
  const base =
    spec.base === "generic"
      ? "Keyed<number>"
      : mixin
        ? `${mixin}(${previous ?? "Object"})`
        : previous;
  const inherits = (slot) => !!previous && earlier.chain.some((each) => each[slot]);
  earlier.chain = [...(previous ? earlier.chain : []), spec];

  let count = 0;
  const tagsOf = (tags, annotation) =>
    tags
      .map((kind) => {
        const label = `"${name}.${count++}"`;
        const argument = {
          literal: label,
          effect: `note(${label})`,
          static: `peek(() => ${name}.LIMIT)`,
        }[kind];
        const others = {
          composed: `@composed(${annotation}, ${label})`,
          theirs: `@theirs(${label})`,
          wraps: "@wraps",
        };
        return argument ? `@${annotation}(${argument})` : others[kind];
      })
      .join(" ");
  const onClass = (kind) =>
    ({ logs: `@theirs("${name}")`, looks: "@looks", replaces: "@replaces" })[kind] ?? "";
  const [above, below] = [onClass(spec.above), onClass(spec.below)];
  // Plain mode knows a type only from @Types.
  const type = inherits("value") ? ["Number", "number"] : ["Object", "unknown"];
  const { value, pair, method, arrow } = spec;
  // Under experimental decorators, plain mode cannot hook a class that is not yet defined.
  const wraps = spec.wrapsStatically && !hasHook;
  const members = [
    `static LIMIT = note(${index});`,
    spec.base === "generic" && "@Types(Number) override id?: number = undefined;",
    value && `${tagsOf(value, "Value")} @Types(${type[0]}) value: ${type[1]} = ${index};`,
    pair && `${tagsOf(pair.tags, "Value")} @Types(String) get pair(): string { return "${name}"; }`,
    pair?.hasSetter && `set pair(text: string) { note("${name} set " + text); }`,
    method &&
      `${tagsOf(method.tags, "Call")} method(${method.hasParameter ? `text = "none"` : ""}) { return "${name}"${method.hasParameter ? " + text" : ""}; }`,
    arrow && `${tagsOf(arrow, "Call")} arrow = (text?: string) => "${name}" + text;`,
    constructors[spec.construct](base ? "super();" : ""),
    wraps &&
      `static ROOT${index} = new ${name}(); static EARLY${index} = M.wrap(${name}.ROOT${index});`,
  ];
  return `${above} ${spec.isMarked ? "@M" : ""} ${below} class ${name} ${base ? `extends ${base}` : ""} {
    ${members.filter(Boolean).join("\n    ")}
  }
  note("defined"); observe(M, ${name}, new ${name}()${wraps ? `, ${name}.ROOT${index}` : ""});`;
}

function sourceOf({ hasHook, classes }) {
  const earlier = { chain: [] };
  return `import { Types } from "@wrapsmith/runtime";
  import { Call, ${hasHook ? "Hooked" : "Quiet"} as M, Keyed, Value, composed, hidden, mixin, note, observe, peek, replaces, theirs, wraps } from "./framework";
  const looks: any = (Class: any) => void M.forClass(Class);
  ${classes.map((spec, index) => classText(spec, index, earlier, hasHook)).join("\n")}`;
}

module.exports = { framework, program, sourceOf };
