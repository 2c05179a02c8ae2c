import { behaves, compile, refuses, throws } from "../harness";

const web = `const Controller = annotation("Controller").taking<[path: string]>().on("class").withTypes();
  const Get = annotation("Get").withTypes().on("method").taking<[path: string]>();
  const Note = annotation("Note").taking<[text: string]>().on("class", "field", "method");`;
const only = /compiled/;

behaves(
  "annotations on classes and members, a base's first",
  `${web} const Key = combine(Note("key"), combine(Note("unique")));
  @Note("base") class Base { @Note("a") @Key id = 1; @Get("/") list() {} }
  @Controller("/users") @Note(String("own")) class Users extends Base { @Note("b") override id = 2; }
  const info = introspect(Users);
  export const result = [info.name, info.argsOf(Controller), info.annotations.map(({ args }) => args[0]),
    info.members.map((m) => [m.name, m.argsOf(Note).flat(), m.isWritable]), introspect(Base).annotations];`,
  [
    "Users",
    [["/users"]],
    ["base", "/users", "own"],
    [
      ["id", ["a", "key", "unique", "b"], true],
      ["list", [], false],
    ],
    [{ name: "Note", args: ["base"] }],
  ],
);

behaves(
  "constructors, own and inherited, and methods",
  `${web} class Db {} class Repo<T> { constructor(public store: T, size = 1, ...tags: string[]) {} }
  @Controller("/") class Users { constructor(private db: Db) {} @Get("/:id") find(id: number, fields?: string[]): Db | null { return null; } @Note("") a = 1; @Note("") readonly b?: 1; }
  class Same extends Users {} class Other extends Users { constructor(when: Date) { super(new Db()); } }
  @Controller("/") class Fixed extends Repo<Db> {} @Controller("/") class None {}
  const show = (all: readonly any[]) => all.map((p) => [p.index, p.name, p.type.token?.name, p.optional, p.rest].join());
  const [find] = introspect(Users).membersWith(Get);
  export const result = [[Users, Same, Other, Fixed, None].map((C) => show(introspect(C).parameters)), show(find!.parameters),
    find!.parameters[1]!.type.shape, find!.result.token === Db, Object.keys(find!.result).includes("shape"),
    introspect(Users).membersWith(Note).map((m) => [m.hasDefault, m.isWritable])];`,
  [
    [
      ["0,db,Db,false,false"],
      ["0,db,Db,false,false"],
      ["0,when,Date,false,false"],
      ["0,store,Db,false,false", "1,size,Number,true,false", "2,tags,String,true,true"],
      [],
    ],
    ["0,id,Number,false,false", "1,fields,Array,true,false"],
    {
      kind: "union",
      alternatives: [{ kind: "array", item: { kind: "string" } }, { kind: "undefined" }],
    },
    true,
    false,
    [
      [true, true],
      [false, false],
    ],
  ],
  { only },
);

behaves(
  "annotations on parameters",
  `const Inject = annotation("Inject").taking<[name: string]>().on("parameter"), A = annotation("A");
  class C { constructor(a: number, @Inject("b") @Inject(String("c")) private b: string) {} @A run(@Inject("d") d: number) {} }
  const info = introspect(C);
  export const result = [info.parameters.map((p) => p.argsOf(Inject)), info.members.map((m) => m.parameters[0]!.argsOf(Inject))];`,
  [[[], [["b"], ["c"]]], [[["d"]]]],
  { only: /experimental/ },
);

describe("what was not recorded is an error that says so", () => {
  const A = `const A = annotation("A"); class C { @A n = [1]; constructor(a: number) {} }`;
  throws("a shape", `${A} introspect(C).members[0]!.result.shape;`, /WS87014: C\.n .*withTypes/);
  throws(
    "a constructor",
    `${A} introspect(C).parameters;`,
    /WS87014: The constructor of C .*withTypes/,
  );
  throws(
    "in plain mode",
    `${web} @Controller("") class C { constructor(a: 1) {} } introspect(C).parameters;`,
    /plain mode/,
    { only: /plain/ },
  );
});

refuses("an annotation in the wrong place", `${web} class C { @Get("/") n = 1; }`, [
  [87013, "@Get", "Put it on a method"],
]);
refuses(
  "a combined one too",
  `${web} const Both = combine(Note(""), Get("/")); class C { @Both n = 1; }`,
  [[87013, "@Both", "Put it on a method"]],
);
refuses(
  "forType, in a class that is not marked",
  `const Email = annotation("Email").forType<string>(); class C { @Email a?: "x" | null; @Email b = 1; }`,
  [[87003, "@Email b", "is for 'string', and C.b is 'number'"]],
  { plain: false },
);

const shapes = `import { annotation, introspect, type Shape } from "@wrapsmith/runtime";
  export const T = annotation("T").withTypes();
  export function show(s: Shape, seen: Shape[] = []): string {
    if (seen.includes(s)) return "^";
    const of = (each: Shape) => show(each, [...seen, s]), rest = (each?: Shape) => (each ? ["..." + of(each)] : []);
    switch (s.kind) {
      case "literal": return typeof s.value + " " + s.value;
      case "class": return s.token.name + (s.arguments.length ? "<" + s.arguments.map(of) + ">" : "");
      case "array": return "(" + of(s.item) + ")[]";
      case "tuple": return s.required + "[" + [...s.items.map(of), ...rest(s.rest)] + "]";
      case "object": return "{" + [...s.properties.map((p) => p.name + (p.optional ? "?:" : ":") + of(p.shape)), ...rest(s.rest)] + "}";
      case "union": return s.alternatives.map(of).join("|");
      default: return s.kind;
    }
  }
  export const all = (C: any) => introspect(C).members.map((m) => show(m.result.shape));`;
const withShapes = (main: string, others = {}) => ({
  "shapes.ts": shapes,
  "main.ts": `import { T, all } from "./shapes"; ${main}`,
  ...others,
});

const types = {
  "Name | null": "string|null",
  "boolean | 2n | 1 | 'a'": "boolean|string a|number 1|bigint 2",
  Colour: "number 0|number 1",
  "Dog | Cat": "Cat|Dog",
  "readonly Cat[]": "(Cat)[]",
  "[string, number?, ...Date[]]": "1[string,number|undefined,...Date]",
  "ReadonlyMap<string, Set<Cat>>": "Map<string,Set<Cat>>",
  "Promise<void>": "Promise<undefined>",
  Tree: "{name:string,children:(^)[]}",
  "Partial<Pick<Tree, 'name'>> & { id: bigint }": "{name?:string|undefined,id:bigint}",
  "Record<string, unknown>": "{...unknown}",
  "Record<'b' | 'a', any>": "{a:unknown,b:unknown}",
  "Box<Cat>": "Box<Cat>",
  "() => void": "opaque",
  symbol: "opaque",
  Open: "opaque",
};
behaves(
  "shapes",
  withShapes(`type Name = string & { brand: 1 }; enum Colour { Red, Green } class Cat { c = 1 } class Dog { d = 1 } class Box<I> { item?: I }
    interface Tree { name: string; children: Tree[] }
    class C<Open> { ${Object.keys(types)
      .map((type, at) => `@T m${at}!: ${type};`)
      .join(" ")} }
    export const result = all(C);`),
  Object.values(types),
  { only },
);

behaves(
  "classes in other files, in a cycle, behind an interface, and fixed by a subclass",
  withShapes(
    `import { A } from "./a"; import { B } from "./b"; import { Deep } from "./deep"; import * as far from "./far";
    class Base<K> { @T id!: K[]; } class C extends Base<Deep> { @T n!: far.Space.Inner; }
    function local() { class Near {} class D { @T n!: Near[]; } return D; }
    export const result = [all(A), all(B), all(C), all(local())];`,
    {
      "a.ts": `import { T } from "./shapes"; import { B } from "./b"; export class A { @T b!: B[]; }`,
      "b.ts": `import { T } from "./shapes"; import { A as Renamed } from "./a"; export class B { @T a?: Renamed; }`,
      "deep.ts": `import type { Far } from "./far"; export interface Deep { far: Far }`,
      "far.ts": `export class Far {} export namespace Space { export class Inner {} }`,
    },
  ),
  [["(B)[]"], ["A|undefined"], ["({far:Far})[]", "Inner"], ["(Near)[]"]],
  { only },
);

refuses(
  "a class that is named only through import type",
  withShapes(`import type { Far } from "./far"; class C { @T far!: Far[]; }`, {
    "far.ts": `export class Far {}`,
  }),
  [[87022, "far!", `Remove "type" from the import of Far`]],
  { plain: false },
);

refuses(
  "a class whose import would break an extends clause",
  withShapes(`import { Leaf } from "./leaf"; export class Node { @T next?: Leaf; }`, {
    "leaf.ts": `import { Node } from "./main"; export class Leaf extends Node {}`,
  }),
  [[87022, "next?", "leaf.ts needs Node while it loads"]],
  { plain: false },
);

describe.each(["compiled", "compiled, TypeScript 7"])("%s", (mode) => {
  test("an endless or huge type is opaque past the limits, with a warning", () => {
    const source = withShapes(`interface Nest<I> { item: I; a: Nest<Nest<I>>; b: Nest<[I]> }
      class C { @T nest!: Nest<string>; @T element?: HTMLElement; } export const result = all(C);`);
    const { warnings, outputs, run } = compile(source, mode, {
      options: { lib: ["ES2022", "DOM"] },
    });
    expect(run().result).toEqual(["{item:string,a:opaque,b:opaque}", "opaque|undefined"]);
    expect(warnings).toMatch(/TS87025: The type of C.nest .* over 500 types/);
    expect(outputs["main.js"].length).toBeLessThan(2000);
  });

  test("a type is written once in a file, and only where it is asked for", () => {
    const source =
      withShapes(`import { annotation } from "@wrapsmith/runtime"; const Plain = annotation("Plain");
      interface Asked { asked: 1 } interface Unasked { unasked: 1 }
      class A { @T a!: Asked; @T b!: Asked[]; } class B { @T a!: Asked; @Plain b!: Unasked; }`);
    expect(compile(source, mode).outputs["main.js"].match(/"(un)?asked"/g)).toEqual([`"asked"`]);
  });
});
