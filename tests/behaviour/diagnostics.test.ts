import { compile, refuses, shape, throws } from "../harness";

const A = `const A = annotation("A");`;

refuses("no member", `${shape} @Marker class Box {}`, [
  [87001, "@Marker", `"getName" of Box needs a member with @Label`],
]);

refuses(
  "a near miss",
  `${shape} const Lable = annotation("Labels"); @Marker class Box { @Lable n = ""; }`,
  [[87001, "@Marker", "Did you mean @Label where @Labels is written?"]],
);

refuses("two members", `${shape} @Marker class Box { @Label a = ""; @Label b = ""; }`, [
  [87002, "b =", "a also carries @Label"],
]);

refuses(
  "a key used twice",
  `${shape} @Marker class Box { @Label n = ""; @Property("k") a = 1; @Property("k") b = 1; }`,
  [[87004, `@Property("k") b`, `repeats the key "k" of a`]],
);

throws(
  "a key used twice that only the runtime can see",
  `${shape} const key = () => "k"; @Marker class Box { @Label n = ""; @Property(key()) a = 1; @Property(key()) b = 1; }`,
  /WS87004: .*Box\.b/,
);

refuses(
  "all errors of a file, in one run",
  `${shape}
  @Marker class None {}
  @Marker class Misfit { @Label n = 1; }
  @Marker class Optional { @Label n?: string; }
  @Marker class Needy { @Label n(size: number) { return "" + size; } }`,
  [
    [87001, "@Marker", "None"],
    [87003, "n = 1", "gives 'number', where the wrapper needs 'string'"],
    [87003, "n?", "'string | undefined'"],
    [87007, "n(size", "required parameter size"],
  ],
);

const writing = `${A} const M = wrapper<{ set(n: number): void }>().bind({ set: setter(A) });`;
refuses(
  "a write to a readonly field",
  `${writing} @M class C { @A readonly n: number = 1; }`,
  [[87008, "n:", "it is readonly"]],
  { plain: false },
);
refuses("a write to a getter", `${writing} @M class C { @A get n() { return 1; } }`, [
  [87008, "n()", "it has no setter"],
]);
refuses(
  "a write to a method of two parameters",
  `${writing} @M class C { @A n(a: number, b: number) {} }`,
  [[87008, "n(a", "more than one"]],
  { plain: false },
);
refuses(
  "a write of the wrong type",
  `${writing} @M class C { @A n = ""; }`,
  [[87003, "n =", "is given 'number'"]],
  { plain: false },
);
refuses("a read of a setter", `${shape} @Marker class C { @Label set n(_: string) {} }`, [
  [87012, "n(", "only a setter"],
]);

refuses(
  "an unimplemented abstract member",
  `${A} abstract class W { abstract a(): number; abstract b(): number; }
  const M = wrapper(W).bind({ a: member(A) });
  @M class C { @A a = 1; }`,
  [[87009, "@M", `would lack "b"`]],
  { plain: false },
);

refuses(
  "a record that lacks a required key",
  `${A} const M = wrapper<{ all(): { width: number } }>().bind({ all: valuesOf(A) }); @M class C { @A widht = 1; @A with = 1; }`,
  [[87001, "@M", `must return the key "width"`]],
  { plain: false },
);

describe("a marker that cannot be read", () => {
  const head = `import { annotation, member, wrapper, type Marker } from "@wrapsmith/runtime"; ${A} interface W { a(): number }`;
  const cases = {
    "its type is written out": `const M: Marker<W> = wrapper<W>().bind({ a: member(A) });`,
    "its getter is not a literal": `declare const getter: string; const M = wrapper<W>().bind({ a: member(A) }, { getter });`,
    "its annotation's name is not a literal": `declare const name: string; const M = wrapper<W>().bind({ a: member(annotation(name)) });`,
    "its binding is chosen at run time": `declare const on: boolean; const M = wrapper<W>().bind({ a: on ? member(A) : member(annotation("B")) });`,
  };
  for (const [name, marker] of Object.entries(cases)) {
    refuses(
      name,
      `${head} ${marker} @M class C { @A a = 1; }`,
      [[87010, "@M", "let its type be inferred"]],
      { plain: false },
    );
  }
});

refuses(
  "a member named like the getter",
  `${shape} @Marker class C { @Label n = ""; getWrapper() {} }`,
  [[87011, "getWrapper", "a member has that name"]],
);

refuses(
  "a base's member named like the getter",
  `${shape} class B { getWrapper(): any {} } @Marker class C extends B { @Label n = ""; }`,
  [[87011, "@Marker", "a member of B"]],
);

refuses(
  "two markers with one getter",
  `${shape} const Other = wrapper<{}>().bind({}); @Marker @Other class C { @Label n = ""; }`,
  [[87011, "@Other", "another of its markers"]],
);

refuses("an annotation on a class", `${A}\n// @ts-expect-error\n@A class C {}`, [
  [87013, "@A", "describes a member"],
]);

refuses(
  "elements that nest too deep",
  `${A} const M = wrapper<{ a(): any }>().bind({ a: ${"listOf(A, { a: ".repeat(17)}member()${" })".repeat(17)} } as const); @M class C { @A a = 1; }`,
  [[87018, "@M", "nests over 16 deep"]],
  { not: /^compiled$|7|compiled, exp/ },
);

describe.each(["compiled", "compiled, emit only", "compiled, TypeScript 7"])("%s", (mode) => {
  test("a broken class gets no adapter, and its neighbour works", () => {
    const { good, bad } = compile(
      `${shape} @Marker class Bad { @Label n = 1; } @Marker class Good { @Label n = "good"; }
      export const good = show(new Good()), bad = () => show(new Bad());`,
      mode,
    ).run();
    expect(good).toBe("good");
    expect(bad).toThrow(/WS87003: "getName" of Bad\.n/);
  });

  test("an unknown option is reported beside the other errors", () => {
    const { diagnostics } = compile(`${shape} @Marker class C {}`, mode, { entry: { selcet: [] } });
    expect(diagnostics.map(({ code }) => code).sort()).toEqual([87001, 87005]);
    expect(diagnostics.find(({ code }) => code === 87005).message).toContain(
      `Did you mean "select"?`,
    );
  });

  test("two declarations of one name get a warning", () => {
    const { warnings, diagnostics } = compile(
      {
        "shape.ts": shape,
        "other.ts": `export const Mine = annotation("Label");`,
        "main.ts": `import { Label, Marker } from "./shape"; @Marker class C { @Label n = ""; }`,
      },
      mode,
    );
    expect(diagnostics).toEqual([]);
    expect(warnings).toMatch(/TS87020: The annotation "Label" is also declared in/);
  });
});

test("noEmitOnError writes nothing", () => {
  const setUp = { options: { noEmitOnError: true, declaration: true } };
  for (const mode of ["compiled", "compiled, TypeScript 7"]) {
    expect(compile(`${shape} @Marker class C {}`, mode, setUp).outputs).toEqual({});
    expect(
      Object.keys(
        compile(`${shape} @Marker class C { @Label n = ""; }`, mode, setUp).outputs,
      ).sort(),
    ).toEqual(["main.d.ts", "main.js"]);
  }
});

test.each([
  ["a missing binding", `{ a: member(A) }`],
  ["an extra binding", `{ a: member(A), list: listOf(A, { get: member() }), extra: member(A) }`],
  ["a value that is no binding", `{ a: () => 1, list: listOf(A, { get: member() }) }`],
  ["a map for an array", `{ a: member(A), list: mapOf(A, { get: member() }) }`],
  ["an element that lacks a member", `{ a: member(A), list: listOf(A, {}) }`],
  [
    "a fallback of the wrong type",
    `{ a: member(A, { fallback: "x" }), list: listOf(A, { get: member() }) }`,
  ],
  [
    "an unknown option",
    `{ a: member(A, { value: converters().from(String) }), list: listOf(A, { get: member() }) }`,
  ],
  [
    "a converter to the wrong type",
    `{ a: member(A, { result: converters().to(String) }), list: listOf(A, { get: member() }) }`,
  ],
  ["an element's binding outside one", `{ a: member(), list: listOf(A, { get: member() }) }`],
  ["a property for a method", `{ a: property(constant(1)), list: listOf(A, { get: member() }) }`],
])("%s is an ordinary type error", (_, bindings) => {
  const source = (text: string) =>
    `${A} wrapper<{ a(): number; list(): readonly { get(): number }[] }>().bind(${text});`;
  const errors = (text: string) =>
    compile(source(text), "plain", { checks: true }).diagnostics.length;
  expect(errors(`{ a: member(A), list: listOf(A, { get: member() }) }`)).toBe(0);
  expect(errors(bindings)).toBeGreaterThan(0);
});
