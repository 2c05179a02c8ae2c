// Random class hierarchies and definitions, as plain data.
const fc = require("fast-check");

const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });

/** A name has one shape throughout a program, so that its overrides are legal. */
const slot = (hidden) =>
  fc.record({
    kind: fc.constantFrom("field", "field", "getter", "pair", "auto", "method", "taker"),
    type: fc.constantFrom("number", "string", "boolean"),
    visibility: fc.constantFrom("public", "protected", "private", ...(hidden ? ["#", "#"] : [])),
    isStatic: fc.constantFrom(false, false, true),
  });

const key = fc.constantFrom(null, null, null, "a", "k", "l", "m", "__proto__", 'q"\n', "1", "");
const member = fc.record({
  slot: fc.nat(5),
  one: fc.constantFrom(false, false, false, true),
  many: fc.oneof(
    { arbitrary: fc.array(key, { maxLength: 1 }), weight: 9 },
    fc.array(key, { maxLength: 2 }),
  ),
});
const origin = fc.record({
  base: fc.option(fc.nat(3), { nil: undefined }),
  isMarked: fc.boolean(),
  members: fc.uniqueArray(member, { maxLength: 4, selector: (it) => it.slot }),
});
const binding = fc.record({
  kind: fc.constantFrom(
    "member",
    "setter",
    "listOf",
    "mapOf",
    "valuesOf",
    "assignAll",
    "eachOf",
    "callAll",
  ),
  converts: fc.boolean(),
  hasFallback: fc.constantFrom(true, true, true, false),
  keyFunction: optional(fc.constantFrom("name", "both")),
});

const program = fc
  .boolean()
  .chain((hidden) =>
    fc.record({
      slots: fc.array(slot(hidden), { minLength: 6, maxLength: 6 }),
      classes: fc.array(origin, { minLength: 1, maxLength: 4 }),
      bindings: fc.array(binding, { minLength: 1, maxLength: 3 }),
    }),
  )
  .map(({ slots, classes, bindings }) => ({
    // An unconverted write can break a declared type, which a compiled converter may rely on.
    bindings: bindings.map((each) =>
      /setter|assignAll/.test(each.kind)
        ? { ...each, converts: bindings.some((it) => it.converts) }
        : each,
    ),
    classes: classes.map(({ base, isMarked, members }, index) => ({
      name: `C${index}`,
      base: base === undefined || index === 0 ? undefined : base % index,
      isMarked,
      members: members.map(({ slot: at, one, many }) => {
        const shape = slots[at];
        // A static `accessor` throws when it is read through a subclass, with or without us.
        const kind = shape.isStatic && shape.kind === "auto" ? "field" : shape.kind;
        const number = index * 10 + at;
        const value = { number, string: `s${number}`, boolean: number % 3 === 0 }[shape.type];
        return { ...shape, kind, name: "abcdef"[at], value, one, many };
      }),
    })),
  }));

/** The program as it was drawn, with no class marked, and with each marked over a mixin. */
function formsOf(subject) {
  const marking = (isMarked) => subject.classes.map((each) => ({ ...each, isMarked }));
  return [
    subject,
    { ...subject, classes: marking(false) },
    { ...subject, classes: marking(true), hasMixin: true },
  ];
}

module.exports = { formsOf, program };
