// Random types. Each has its text, the declarations that it needs, and a way to make values that
// probably fit it. The checker has the last word on that, so a maker may well be wrong.

/** What every generated file starts with. For the judge, `Brand<T>` is plain `T`. */
const prelude = (isJudge) => `
  declare const brand: unique symbol;
  type Brand<T> = ${isJudge ? "T" : "T & { readonly [brand]: true }"};
  type Tagged<T> = ${isJudge ? "T" : `T & { readonly __brand: "tagged" }`};
  enum Level { Low = 1, High = 2 } enum Tone { Warm = "warm!", Cold = "cold!" }
  class Cat { private cat = 1; name = "" } class Dog { private dog = 1 } class Pup extends Dog { private pup = 1 }
  interface Pair<A, B = number> { a: A; b: B }
  type Boxed<T> = T extends readonly (infer Item)[] ? { a: Item } : T extends string ? T[] : T;
  type Deep<T> = T extends object ? { [K in keyof T]?: Deep<T[K]> } : T;`;

/** A value that the checker knows by a name: an instance, or an enum's member. */
class Named {
  constructor(type, value, extra = {}) {
    Object.assign(this, { type, value, extra });
  }
}

const texts = [
  "",
  "a",
  "b",
  "A",
  "Ab",
  "aB",
  "1",
  "-1",
  "1.5",
  "1e3",
  "0x1f",
  "01",
  " 1",
  " ",
  ".",
];
const glue = ["", "", "-", ".", "a", "ab", "1", "px", "_", "("];
const keys = ["a", "b", "c", "1", "x-a"];
const [cat, dog, pup, date] = ["Cat", "Dog", "Pup", "Date"].map((name) => new Named(name));
const members = [new Named("Level.Low", 1), new Named("Tone.Cold", "cold!")];
const junk = [...texts, 0, 1, 2, 7, -1, true, false, 1n, null, undefined, [], {}, cat, dog, date];

function generator({ below, pick, chance, list, shuffled }) {
  let count = 0;
  let declarations = [];
  const type = (text, value, more) => ({ text, value, ...more });
  const oneOf = (text, ...values) => type(text, () => pick(values));
  const declare = (spell) => {
    const name = `T${count++}`;
    declarations.push(spell(name));
    return name;
  };

  function template() {
    const holes = list(1, 3, () =>
      pick([
        "string",
        "number",
        "number",
        "bigint",
        `"a" | "b"`,
        "Uppercase<string>",
        "Capitalize<string>",
      ]),
    );
    const parts = [pick(glue), ...holes.map(() => pick(glue))];
    const spell = (fill) => parts[0] + holes.map((each, at) => fill(each) + parts[at + 1]).join("");
    const filling = () => pick(texts) + (chance(20) ? pick(glue) + pick(texts) : "");
    return type(`\`${spell((each) => `\${${each}}`)}\``, () => spell(filling));
  }

  const leaf = () =>
    pick([
      ...[oneOf("string", ...texts), oneOf("number", 0, 1, 1.5), oneOf("boolean", true, false)],
      ...[oneOf("null", null), oneOf("undefined", undefined), oneOf("bigint", 1n, 2n)],
      ...[oneOf(`"a"`, "a"), oneOf("1", 1), oneOf("-1", -1), oneOf("true", true), oneOf("1n", 1n)],
      ...[oneOf("Level", members[0], 2), oneOf("Tone", members[1]), oneOf("Level.Low", 1)],
      ...[oneOf("Cat", cat), oneOf("Dog", dog, pup), oneOf("Date", date), oneOf("Dog & Pup", pup)],
      ...["unknown", "any", "never", "{}", "object"].map((text) => oneOf(text, ...junk)),
      ...["Uppercase", "Lowercase", "Uncapitalize"].map((it) => oneOf(`${it}<string>`, ...texts)),
      ...[oneOf("Brand<string>", "a"), oneOf("Tagged<number>", 1), oneOf("Brand<Date>", date)],
      ...[template(), template(), template(), template()],
      ...(chance(25) ? [oneOf("(() => void)", {}), oneOf("Iterable<1>", [1])] : []),
    ]);

  function fields(depth) {
    const all = shuffled(keys.slice(0, 4))
      .slice(0, 1 + below(3))
      .map((name) => ({ name, isOptional: chance(35), type: any(depth - 1) }));
    const text = all.map((it) => `${it.name}${it.isOptional ? "?" : ""}: ${it.type.text};`);
    const value = () =>
      Object.fromEntries(
        all.filter((it) => !it.isOptional || chance(60)).map((it) => [it.name, it.type.value()]),
      );
    return type(`{ ${text.join(" ")} }`, value, { names: all.map(({ name }) => name), all });
  }

  function object(depth) {
    const made = fields(depth);
    const spell = pick([
      (name) => `interface ${name} ${made.text}`,
      (name) => `type ${name} = ${made.text};`,
    ]);
    return chance(50) ? made : { ...made, text: declare(spell) };
  }

  const keyOf = ({ names }) => pick(names).replace(/^\D$/, '"$&"');
  const merged = (a, b) => () => ({ ...a.value(), ...b.value() });
  const some = (item) => () => list(0, 2, item.value);

  function record(depth) {
    const item = any(depth - 1);
    const key = pick(["string", "number", "`x-${string}`", "Brand<string>", `"a" | "b"`, "Level"]);
    const value = () => Object.fromEntries(list(0, 3, () => [pick([...keys, "2"]), item.value()]));
    return type(`Record<${key}, ${item.text}>`, value);
  }

  const forms = {
    union(depth) {
      const all = list(2, 3, () => any(depth - 1));
      return type(`(${all.map(({ text }) => text).join(" | ")})`, () => pick(all).value());
    },
    nullable(depth) {
      const inner = any(depth - 1);
      const text = `(${inner.text} | ${pick(["null", "undefined"])})`;
      return type(text, () => pick([null, undefined, inner.value(), inner.value()]));
    },
    intersection(depth) {
      const [a, b] = [object(depth), pick([object, object, record])(depth)];
      return type(`(${a.text} & ${b.text})`, merged(a, b));
    },
    "any intersection"(depth) {
      // A primitive with an object would be a brand, so both are of one sort.
      const { array, tuple } = forms;
      const sort = chance(50)
        ? [template, template, () => oneOf("Lowercase<string>", ...texts)]
        : [object, record, array, tuple];
      const all = [pick(sort)(depth), pick(sort)(depth)];
      return type(`(${all[0].text} & ${all[1].text})`, () => pick(all).value());
    },
    "class intersection"(depth) {
      const more = object(depth);
      return type(`(Cat & ${more.text})`, () => new Named("Cat", undefined, more.value()));
    },
    array(depth) {
      const item = any(depth - 1);
      return type(`${pick(["Array", "ReadonlyArray"])}<${item.text}>`, some(item));
    },
    tuple(depth) {
      const items = list(0, 3, () => any(depth - 1));
      const required = below(items.length + 1);
      const rest = chance(30) ? [any(depth - 1)] : [];
      const last = rest.length && required === items.length && chance(15) ? [leaf()] : [];
      const text = [
        ...items.map(({ text }, at) => (at < required ? text : `(${text})?`)),
        ...rest.map(({ text }) => `...(${text})[]`),
        ...last.map(({ text }) => text),
      ];
      const all = [...items, ...rest, ...rest];
      return type(`[${text.join(", ")}]`, () =>
        all.slice(0, required + below(4)).map((each) => each.value()),
      );
    },
    object,
    record,
    mapped(depth) {
      const from = object(depth);
      const text = pick([
        ...["Partial", "Required", "Readonly", "Deep"].map((name) => `${name}<${from.text}>`),
        ...["Pick", "Omit"].map((name) => `${name}<${from.text}, ${keyOf(from)}>`),
        `{ [K in keyof ${from.text} as Exclude<K, "a">]-?: ${from.text}[K] | null }`,
      ]);
      return type(text, from.value);
    },
    conditional(depth) {
      const [a, b] = [any(depth - 1), any(depth - 1)];
      const text = pick([
        ...["Exclude", "Extract"].map((name) => `${name}<${a.text} | ${b.text}, ${leaf().text}>`),
        ...[`NonNullable<${a.text}>`, `Boxed<${a.text}>`],
        `(${a.text} extends ${leaf().text} ? ${a.text} : ${b.text})`,
      ]);
      // A brand would change which branch is taken.
      if (/Brand|Tagged|\bT\d/.test(text)) return a;
      return type(text, () => pick([a.value(), b.value(), [a.value()], { a: b.value() }]));
    },
    indexed(depth) {
      const from = object(depth);
      if (chance(30)) return oneOf(`(keyof ${from.text})`, ...keys, 1);
      return type(`${from.text}[${keyOf(from)}]`, () => pick(from.all).type.value());
    },
    generic(depth) {
      const a = any(depth - 1);
      return type(`Pair<${a.text}>`, () => ({ a: a.value(), b: 1 }));
    },
    recursive(depth) {
      const item = any(depth - 1);
      const name = declare((it) => `type ${it} = { a: ${item.text}; b?: ${it} | ${it}[] };`);
      const value = () => ({ a: item.value(), ...(chance(40) && { b: pick([value(), []]) }) });
      return type(name, value);
    },
    branded(depth) {
      const inner = object(depth);
      return type(`Brand<${inner.text}>`, inner.value);
    },
  };

  function any(depth) {
    return depth <= 0 || chance(20) ? leaf() : pick(Object.values(forms))(depth);
  }

  /** Replaces, adds or removes one value somewhere. */
  function damaged(value) {
    if (value instanceof Named && Object.keys(value.extra).length > 0)
      return new Named(value.type, undefined, damagedRecord(value.extra));
    if (typeof value === "string" && chance(70)) return pick([pick(glue) + value, value.slice(1)]);
    if (Object(value) !== value || value instanceof Named || chance(15)) return pick(junk);
    if (!Array.isArray(value)) return damagedRecord(value);
    const at = below(value.length + 1);
    return [
      ...value.slice(0, at),
      ...(chance(70) ? [damaged(value[at])] : []),
      ...value.slice(at + 1),
    ];
  }

  function damagedRecord(value) {
    const key = pick([...Object.keys(value), pick(keys)]);
    const { [key]: before, ...others } = value;
    return chance(30) ? others : { ...others, [key]: damaged(before) };
  }

  return function next() {
    declarations = [];
    const { text, value } = any(1 + below(3));
    const values = [...list(4, 4, value), ...list(4, 4, () => damaged(value())), pick(members)];
    return { text, declarations, values };
  };
}

/** The type that has just this value. */
function typeOfValue(value) {
  if (value instanceof Named)
    return Object.keys(value.extra).length
      ? `${value.type} & ${typeOfValue(value.extra)}`
      : value.type;
  if (Array.isArray(value)) return `[${value.map(typeOfValue).join(", ")}]`;
  if (Object(value) !== value)
    return typeof value === "bigint" ? `${value}n` : String(JSON.stringify(value));
  const entries = Object.entries(value).map(([key, it]) => `"${key}": ${typeOfValue(it)}`);
  return `{ ${entries.join("; ")} }`;
}

module.exports = { generator, Named, prelude, typeOfValue };
