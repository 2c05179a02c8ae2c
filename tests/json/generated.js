// Random types, as plain data. Each can be spelled, and gives values of itself as JSON.
const fc = require("fast-check");

const leaf = (text, values) => ({ text, values });
const days = fc.date({
  min: new Date("0001-01-01"),
  max: new Date("9999-01-01"),
  noInvalidDate: true,
});
const leaves = [
  leaf("string", fc.string({ maxLength: 3 })),
  leaf("number", fc.oneof(fc.integer(), fc.constant(1.5))),
  leaf("boolean", fc.boolean()),
  leaf("null", fc.constant(null)),
  leaf(`"a"`, fc.constant("a")),
  leaf("Level", fc.constantFrom(1, 2)),
  leaf(
    "Date",
    days.map((day) => day.toISOString()),
  ),
  leaf("`id-${number}`", fc.constantFrom("id-1", "id-1.5")),
  leaf("bigint", fc.bigInt().map(String)),
];
const names = ["a", "b", "c", "__proto__", "toString"];

/** `named` holds the classes that a type may refer to. */
function typeAmong(named) {
  return fc.letrec((tie) => {
    const part = tie("type");
    const listOf = (item) => fc.array(item.values, { maxLength: 2 });
    const recordOf = (keys, item) =>
      fc.array(fc.tuple(keys, item.values), { maxLength: 2 }).map(Object.fromEntries);
    return {
      type: fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom(...leaves, ...named, ...named),
        part.map((item) => leaf(`(${item.text})[]`, listOf(item))),
        part.map((item) => leaf(`Set<${item.text}>`, listOf(item))),
        part.map((item) =>
          leaf(`Map<number, ${item.text}>`, recordOf(fc.integer().map(String), item)),
        ),
        part.map((item) =>
          leaf(`Record<string, ${item.text}>`, recordOf(fc.constantFrom(...names), item)),
        ),
        part.map((item) =>
          leaf(`Record<\`a\${string}\`, ${item.text}>`, recordOf(fc.constantFrom("a", "ab"), item)),
        ),
        fc.tuple(part, part).map(([a, b]) =>
          leaf(
            `[${a.text}, ...(${b.text})[]]`,
            fc.tuple(a.values, listOf(b)).map(([first, rest]) => [first, ...rest]),
          ),
        ),
        fc
          .tuple(part, part)
          .map(([a, b]) => leaf(`${a.text} | ${b.text}`, fc.oneof(a.values, b.values))),
        membersOf(part).map((members) =>
          leaf(`{ ${members.map(({ text }) => text).join(" ")} }`, objectOf(members)),
        ),
      ),
    };
  }).type;
}

function membersOf(type) {
  const member = fc.record({
    name: fc.constantFrom(...names.slice(0, 3)),
    type,
    isOptional: fc.boolean(),
  });
  return fc
    .uniqueArray(member, { minLength: 1, maxLength: 3, selector: ({ name }) => name })
    .map((all) =>
      all.map((each) => ({
        ...each,
        text: `${each.name}${each.isOptional ? "?" : ""}: ${each.type.text};`,
      })),
    );
}

function objectOf(members, tag = {}) {
  const requiredKeys = members.filter(({ isOptional }) => !isOptional).map(({ name }) => name);
  const model = Object.fromEntries(members.map(({ name, type }) => [name, type.values]));
  return fc
    .record(model, { requiredKeys, noNullPrototype: true })
    .map((made) => ({ ...made, ...tag }));
}

/** Each class may hold the three before it. Some have a literal member that tells them apart. */
function modelsOf(count, seed, { isVaried = false } = {}) {
  const classes = [];
  for (let at = 0; at < count; at++) {
    const near = classes.slice(at - (at % 4));
    const [members] = fc.sample(membersOf(typeAmong(near)), { seed: seed + at, numRuns: 1 });
    const tag = at % 3 ? { kind: `k${at}` } : {};
    const fields = [
      ...members.map(({ text }) => text.replace(/^\w+(?=:)/, "$&!")),
      ...(tag.kind ? [`kind!: "${tag.kind}";`] : []),
    ];
    const source = `@Json export class M${at} { ${isVaried ? varied(at, fields, members) : fields.map((text) => `@Field() ${text}`).join(" ")} }`;
    classes.push({ text: `M${at}`, values: objectOf(members, tag), source, members });
  }
  return classes;
}

const annotations = [
  ...Array(5).fill("@Field()"),
  `@Field({ groups: ["g"] })`,
  "@Field() @Check((it: unknown) => it !== 1.5)",
  "@Field({ decode: (it) => it, encode: false })",
  "@Field({ decode: false })",
];

/** Members with options and defaults, and a constructor that logs, and may take the first member. */
function varied(at, fields, [first]) {
  const all = fields.map((text, index) => {
    const withDefault = (at + index) % 7 === 0 ? text.replace(/!(.*);/, "$1 = null!;") : text;
    return `${annotations[(at * 2 + index * 5) % annotations.length]} ${withDefault}`;
  });
  const takes = at % 5 === 1 && all[0].startsWith("@Field() ");
  const parameter = `${first.name}${first.isOptional ? "?" : ""}: ${first.type.text}`;
  const body = `${takes ? `this.${first.name} = ${first.name};` : ""} made.push("M${at}");`;
  return `${all.join(" ")} constructor(${takes ? parameter : ""}) { ${body} }`;
}

const junk = fc.constantFrom(
  null,
  "a",
  "",
  "12",
  1,
  3,
  true,
  [],
  {},
  [1],
  { a: 1 },
  "2023-02-29",
  "2024-02-29",
  "2024-01-01T25:00:00Z",
  undefined,
);

/** Replaces, adds or removes one value somewhere in the data. */
const damaged = (values) =>
  fc
    .tuple(values, fc.array(fc.nat(3), { minLength: 1, maxLength: 4 }), junk)
    .map(([good, steps, bad]) => {
      const copy = JSON.parse(JSON.stringify(good));
      let [holder, key] = [copy, "a"];
      for (const step of steps) {
        const keys = Object.keys(holder);
        key = keys[step % (keys.length + 1)] ?? (Array.isArray(holder) ? keys.length : "z");
        if (step === steps.at(-1) || typeof holder[key] !== "object" || !holder[key]) break;
        holder = holder[key];
      }
      holder[key] = bad;
      return JSON.parse(JSON.stringify(copy));
    });

module.exports = { damaged, modelsOf };
