// Mistakes that a new user makes. Each gives one error, at the line with `!`, and names the mend.
import { behaves, compile } from "../harness";

const head = `import { A, convert, K } from "./framework";`;
const framework = `export const A = annotation("A"), K = annotation("K").taking<[key: string]>();
  export const convert = converters().add(Number, String, String).add(String, Number, Number);`;

const marked = `\n@M class C { @A a = 1; }`;
/** A marker whose one binding is at fault, and a class that uses it. */
const binding = (member: string, bound: string) =>
  `const M = wrapper<{ ${member} }>().bind({\n! ${bound},\n});${marked}`;
/** A sound marker, and a class whose one member is at fault. */
const origin = (member: string, bound: string, body: string) =>
  `const M = wrapper<{ ${member} }>().bind({ ${bound} });\n@M class C {\n${body}\n}`;
const named = (body: string) => origin("name(): string", "name: member(A)", body);
const marker = `const M = wrapper<{ name(): string }>().bind({ name: member(A) });`;
const list = "all(): readonly { get(): number }[]";

const mistakes: Record<string, [source: string, mend: string]> = {
  "a Map for mapOf": [
    binding("all(): Map<string, () => number>", "all: mapOf(A, member())"),
    "must return a ReadonlyMap, not a Map",
  ],
  "a registry for result": [
    binding("get(): string", "get: member(A, { result: convert })"),
    ".to(Type)",
  ],
  "from for result": [
    binding("get(): string", "get: member(A, { result: convert.from(Number) })"),
    ".to(Type)",
  ],
  "to for value": [
    binding("set(text: string): void", "set: setter(A, { value: convert.to(Number) })"),
    ".from(Type)",
  ],
  "a record for mapOf": [
    binding("all(): Record<string, number>", "all: mapOf(A, member())"),
    "valuesOf gives a record",
  ],
  "a Set for listOf": [
    binding("all(): Set<() => number>", "all: listOf(A, member())"),
    "must return an array",
  ],
  "values for listOf": [
    binding("all(): number[]", "all: listOf(A, member())"),
    "makes each element a function",
  ],
  "a string for valuesOf": [binding("all(): string", "all: valuesOf(A)"), "must return a record"],
  "no parameter for assignAll": [
    binding("load(): void", "load: assignAll(A)"),
    "must take a record",
  ],
  "no callback for eachOf": [binding("each(): void", "each: eachOf(A)"), "must take a callback"],
  "one result for callAll": [binding("run(): number", "run: callAll(A)"), "must return an array"],
  "no parameter for setter": [binding("set(): void", "set: setter(A)"), "must take a value"],
  "member for a property": [binding("a: number", "a: member(A)"), "bind it with property("],
  "a binding with no member": [
    binding("", "a: member(A)"),
    "declare it there, or remove the binding",
  ],
  "member() outside an element": [
    binding("a(): number", "a: member()"),
    "Give this binding an annotation",
  ],
  "memberName() outside an element": [
    binding("a(): string", "a: memberName()"),
    "belongs in an element",
  ],
  "a constant of another type": [
    binding("a(): number", `a: constant("1")`),
    "The constant must have the type",
  ],
  "a fallback of another type": [
    binding("a(): number", `a: member(A, { fallback: "none" })`),
    "The fallback must have the type",
  ],
  "a result converter to another type": [
    // A class with this marker gets an error too, which is the only one where a wrapper is generic.
    binding("a(): number", "a: member(A, { result: convert.to(String) })").replace(marked, ""),
    "Give convert.to(..) the type",
  ],
  "a value converter from another type": [
    binding("set(n: number): void", "set: setter(A, { value: convert.from(String) })"),
    "Give convert.from(..) the type",
  ],
  "an element that lacks a binding": [
    binding(list, "all: listOf(A, {})"),
    "get: The element needs a binding",
  ],
  "an element with an extra binding": [
    binding(list, "all: listOf(A, { get: member(), set: setter() })"),
    "set: The wrapper has no such member",
  ],
  "a number for memberName": [
    binding(list, "all: listOf(A, { get: memberName() })"),
    "get: For memberName, the method must return a string",
  ],
  "a misspelt option": [
    binding("a(): number", "a: member(A, { default: 0 })"),
    "'default' does not exist in type",
  ],
  "a misspelt option in a property": [
    binding("a: number", "a: property(member(A, { default: 0 }))"),
    "'default' does not exist in type",
  ],
  "another binding's option": [
    binding("a(): number", "a: member(A, { value: convert.from(String) })"),
    "is not an option of this binding",
  ],
  "a function for a binding": [binding("a(): number", "a: () => 1"), "use member(..), custom(..)"],
  "an annotation for a binding": [binding("a(): number", "a: A"), "use member(..), custom(..)"],
  "a missing binding": [
    `! const M = wrapper<{ a(): number; b(): number }>().bind({ a: member(A) });${marked}`,
    "Property 'b' is missing",
  ],
  "an abstract class as a type argument": [
    `abstract class Counter { abstract a(): number; next() { return this.a() + 1; } }\n! const M = wrapper<Counter>().bind({ a: member(A) });${marked}`,
    "wrapper(Counter)",
  ],
  "a write to a property that has no setter": [
    `const M = wrapper<{ title: number }>().bind({ title: property(member(A)) });${marked}\n! new C().getWrapper().title = 2;`,
    "property(member(..), setter(..))",
  ],
  "a missing marker": [
    `${marker} class Box { @A name = ""; }\n! new Box().getWrapper();`,
    "Put @M on the class",
  ],
  "a marker with parentheses": [
    `${marker}\n! @M() class C { @A name = ""; }`,
    "Remove the parentheses",
  ],
  "a marker on a member": [`${marker} class C {\n! @M name = ""; }`, "Put it on the class"],
  "an annotation on a class": [`! @A class C {}`, "Put it on a field"],
  "an annotation with parentheses": [named(`! @A() name = "";`), "Remove the parentheses"],
  "an annotation without its arguments": [named(`@A name = "";\n! @K size = 1;`), "Call it"],
  "no annotated member": [
    `${marker}\n! @M class C {}`,
    "Annotate one, or give the binding a fallback",
  ],
  "two annotated members": [named(`@A a = "";\n! @A b = "";`), "Remove one"],
  "an element that repeats its list's annotation": [
    origin(list, "all: listOf(A, { get: member(A) })", "@A a = 1;\n! @A b = 2;\n@A c = 3;"),
    "write member() with no annotation",
  ],
  "a member of another type": [named("! @A name = 1;"), `convert it with "result"`],
  "an optional member": [named("! @A name?: string;"), "Change the member's type"],
  "a method that needs an argument": [
    named("! @A name(size: number) { return `${size}`; }"),
    "give it a default value",
  ],
  "a read of a setter": [named("! @A set name(_: string) {}"), "Add a getter"],
  "a write to a readonly field": [
    origin("set(n: number): void", "set: setter(A)", "! @A readonly n: number = 1;"),
    "Annotate a mutable field",
  ],
  "a key used twice": [
    origin("all(): object", "all: valuesOf(K)", `@K("k") a = 1;\n! @K("k") b = 2;`),
    "Give each its own key",
  ],
  "a member named like the getter": [named(`@A name = "";\n! getWrapper() {}`), "Rename it"],
  "a missing converter": [
    origin("a(): string", "a: member(A, { result: convert.to(String) })", "! @A a = new Date();"),
    ".add(Date, String,",
  ],
  "a dropped registry": [
    `convert.add(Date, String, String); ${origin("a(): string", "a: member(A, { result: convert.to(String) })", "! @A a = new Date();")}`,
    "use the one that add returns",
  ],
  "any string for a union of literals": [
    origin(
      "set(text: string): void",
      "set: setter(A, { value: convert.from(String) })",
      `! @A tone: "warm" | "cold" = "warm";`,
    ),
    "Widen its type",
  ],
  "an argument counted from 1": [
    origin(
      "run(n: number): void",
      "run: member(A, { args: [param(1)] })",
      "! @A run(n: number) {}",
    ),
    "Count from 0",
  ],
  "a misspelt parameter name": [
    origin(
      "run(n: number): void",
      `run: member(A, { args: [param(0, { to: parameterNamed("sise") })] })`,
      "! @A run(size: number) {}",
    ),
    "Did you mean size",
  ],
};

describe.each(["compiled", "compiled, TypeScript 7"])("%s", (mode) => {
  const entries = Object.entries(mistakes).map(([name, [source, mend]], at) => ({
    name,
    source,
    mend,
    file: `m${at}.ts`,
  }));
  let diagnostics: { file: string; line: number; message: string }[];
  beforeAll(() => {
    const files = entries.map(({ file, source }) => [
      file,
      `${head} ${source.replace(/^! /m, "")}`,
    ]);
    ({ diagnostics } = compile({ ...Object.fromEntries(files), "framework.ts": framework }, mode));
  });

  test.each(entries)("$name", ({ file, source, mend }) => {
    const found = diagnostics
      .filter((each) => each.file === file)
      .map(({ line, message }) => [line, message.split("\n").slice(0, 3).join("\n")]);
    const line = source.split("\n").findIndex((each) => each.startsWith("! ")) + 1;
    expect(found).toEqual([[line, expect.stringContaining(mend)]]);
  });
});

describe("what is no mistake", () => {
  behaves(
    "a private constructor",
    `const Table = annotation("Table").on("class"), Id = annotation("Id");
    const M = wrapper<{ id(): number }>().bind({ id: member(Id) }), Both = combine(Table);
    @M @Table @Both class Money { @Id id = 1; private constructor() {} static zero() { return new Money(); } }
    export const result = M.wrap(Money.zero()).id();`,
    1,
  );
  behaves(
    "options that are declared as MarkerOptions",
    `import { annotation, member, wrapper, type MarkerOptions } from "@wrapsmith/runtime";
    interface Named { name(): string }
    const A = annotation("A"), options: MarkerOptions<Named, "getWrapper"> = {};
    const M = wrapper<Named>().bind({ name: member(A) }, options);
    @M class Box { @A name = "box"; }
    export const result = new Box().getWrapper().name();`,
    "box",
  );
  behaves(
    "a writable property that has no setter, and is only read",
    `interface Card { title: string; self(): Origin }
    const A = annotation("A"), M = wrapper<Card>().bind({ title: property(member(A)), self: origin() });
    type Origin = OriginOf<typeof M>;
    @M class Book { @A title = "Emma"; }
    const card: Card = new Book().getWrapper();
    export const result = card.self().getWrapper().title;`,
    "Emma",
  );
  behaves(
    "a marker for a generic wrapper",
    `const A = annotation("A");
    const markerFor = <T,>(none: T) => wrapper<{ get(): T; all(): readonly { get(): T }[] }>()
      .bind({ get: member(A, { fallback: () => none }), all: listOf(A, { get: member() }) });
    const M = markerFor<number>(0);
    @M class Box { @A size = 1; }
    export const result = new Box().getWrapper().get();`,
    1,
  );
});
