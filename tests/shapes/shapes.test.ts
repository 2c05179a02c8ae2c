import { behaves, compile, refuses, throws } from "../harness";

const only = /compiled/;
const shapes = `import { annotation, introspect, type Shape } from "@wrapsmith/runtime";
  export const T = annotation("T").withTypes();
  export function show(s: Shape): string {
    switch (s.kind) {
      case "literal": return JSON.stringify(s.value);
      case "class": return s.token.name + (s.arguments.length ? "<" + s.arguments.map(show) + ">" : "") + (s.also ? "&" + show(s.also) : "");
      case "array": return "(" + show(s.item) + ")[]";
      case "tuple": return "[" + s.items.map(show) + "]";
      case "object": return (s.name ?? "") + "{" + [...s.properties.map((p) => p.name + (p.optional ? "?:" : ":") + show(p.shape)),
        ...(s.rest ? ["[" + (s.keys ? show(s.keys) : "") + "]:" + show(s.rest)] : [])] + "}";
      case "union": return (s.name ? s.name + "=" : "") + s.alternatives.map(show).join("|");
      case "opaque": return "opaque" + (s.parameter ?? "");
      default: return s.pattern?.source ?? s.kind;
    }
  }
  export const all = (C: any) => introspect(C).members.map((m) => show(m.result.shape));`;
const program = (main: string, others = {}) => ({
  "shapes.ts": shapes,
  "main.ts": `import { T, all, show } from "./shapes"; ${main}`,
  ...others,
});

function reads(name: string, declarations: string, table: Record<string, string>, options?) {
  const members = Object.keys(table).map((type, at) => `@T m${at}!: ${type};`);
  const main = `${declarations} class C<A, B> { ${members.join(" ")} } export const result = all(C);`;
  behaves(name, program(main), Object.values(table), { only, options });
}

reads(
  "exact, or opaque",
  `class User { id = 1 } class Admin extends User { level = 1 } class Other { private other = 1 }
  declare const brand: unique symbol; type Sku = string & { brand: "Sku" };
  enum Level { Low } enum Tone { Warm = "w", Cold = "c" } type Size = "s" | "m"; interface Point { x: number } type Line = { to: Point };
  interface Model { id: 1 } declare const Model: { new (): object }; interface Function { name: string }
  const M = wrapper<object>().bind({}); @M class Marked { a = 1 }`,
  {
    "`user_${string}`": "^user_[\\s\\S]*$",
    "Record<Sku, number>": "{[]:number}",
    "Record<number, 1>": "{[number]:1}",
    "Record<`x${string}`, 1>": "{[^x[\\s\\S]*$]:1}",
    "User & { token: string }": "User&{token:string}",
    "User & Admin": "Admin",
    "User & { [brand]: 1 }": "User",
    "1[] & { __brand: 1 }": "(1)[]",
    "{ a: 1 } & { a: 2 }": "",
    "{}": "string|number|boolean|bigint|(unknown)[]|{[]:unknown}",
    object: "(unknown)[]|{[]:unknown}",
    "Tone | null": `Tone="c"|"w"|null`,
    "Size | undefined": `Size="m"|"s"|undefined`,
    Line: "Line{to:Point{x:number}}",
    Model: "Model{id:1}",
    Function: "Function{name:string}",
    "Partial<Marked>": "{a?:number|undefined}",
    "Record<keyof Marked, 1>": "{a:1}",
    "Map<B, A[]>": "Map<opaque1,(opaque0)[]>",
    "Partial<A>": "opaque",
    "User & Other": "opaque",
    "1[] & { a: 1 }": "opaque",
    "Iterable<1>": "opaque",
    "{ a: any } & { a: 1 }": "opaque",
    "{ a: string } & Record<string, number>": "opaque",
    "{ a: number } & Record<string, Level>": "opaque",
    "{ a: 1 } & Record<string, number>": "{a:1,[]:number}",
    "string & { length: 2 }": "opaque",
    "`a${A & string}`": "opaque",
  },
);

reads(
  "an optional property under exactOptionalPropertyTypes",
  "",
  {
    "{ a?: 1; b?: 1 | undefined }": "{a?:1,b?:1|undefined}",
    "[1?]": "[1]",
    "{ a: undefined } & { a?: 1 }": "opaque",
  },
  { exactOptionalPropertyTypes: true },
);

behaves(
  "without strictNullChecks, null counts where it is written",
  program(`type Maybe<I> = I | null; interface Row { a: Maybe<1>[] }
    class Base<K> { @T id: K; }
    class C extends Base<string | null> { @T a: string; @T b: Row | undefined; @T c = null; @T d: null extends 1 ? 1 : 2; }
    export const result = [all(C), introspect(C).members.map((m) => m.result.optional)];`),
  [
    ["string|null", "string", "Row{a:(Maybe=1|null)[]}|undefined", "unknown", "opaque"],
    [false, false, true, false, false],
  ],
  { only, options: { strict: false } },
);

describe.each(["compiled, emit only", "compiled, TypeScript 7"])("%s", (mode) => {
  test("a type that does not resolve is an error at its member, and a written any is not", () => {
    const types = [
      ...["Lost", "Lost[] | null", `Omit<Lost, "id">`, "keyof Lost", "Derived", "{ a: Alias }"],
      ...["typeof lost", "Partial<Sub>", `import("./nowhere").Type`, "Undeclared"],
    ];
    const source = program(`import { type Lost, lost, LostClass } from "./nowhere";
      interface Derived extends Lost { a: 1 } type Alias = Record<Lost, 1>; class Sub extends LostClass {}
      const Plain = annotation("Plain");
      class C { @T fine!: any; @Plain list!: Lost[]; @Plain token!: Lost; @T made = lost();
        ${types.map((type, at) => `@T m${at}!: ${type};`).join("\n")} }`);
    const ours = compile(source, mode).diagnostics.filter(({ code }) => code > 87000);
    expect(ours.map(({ code, at }) => `${code} ${/\w+/.exec(at)}`)).toEqual(
      ["token", "made", ...types.map((_, at) => `m${at}`)].map((name) => `87034 ${name}`),
    );
    expect(ours[0].message).toMatch(/C.token needs 'Lost', which does not resolve/);
  });

  test("a long type is written once in a file, also for classes inside functions", () => {
    const icons = Array.from({ length: 40 }, (_, at) => `"icon${at}"`).join(" | ");
    const { outputs, run } = compile(
      program(`type Icon = ${icons}; const Plain = annotation("Plain");
        const make = [() => { class A { @T a!: Icon; @Plain b!: Icon; } return A; }, () => { class B { @T a!: Icon; } return B; }];
        export const result = make.map((it) => introspect(it()).members[0]!.result).map((it) => [it.choices!.length, show(it.shape).slice(0, 12)]);`),
      mode,
    );
    expect(run().result).toEqual(Array(2).fill([40, `Icon="icon0"`]));
    expect(outputs["main.js"].match(/"icon7"/g)).toHaveLength(2);
  });

  test("a module that is reached only through import type stays unloaded", () => {
    const { warnings, run } = compile(
      program(
        `import type { Context } from "./context"; class C { @T context!: Context; } export const result = all(C);`,
        {
          "context.ts": `import type { App } from "./app"; import type { Quiet } from "./quiet"; export interface Context { app: App; quiet: Quiet }`,
          "app.ts": `export class App {} export const app = JSON.parse("it was loaded");`,
          "quiet.ts": `export class Quiet { at = new Date(); }`,
        },
      ),
      mode,
    );
    expect(run().result).toEqual(["Context{app:opaque,quiet:Quiet}"]);
    expect(warnings).toMatch(/TS87022: .* App, .* run line 1 of app.ts/);
  });

  test("a generic base in a compiled library", () => {
    const { outputs } = compile(
      program(`export { T }; export abstract class Entity<Id> { @T id!: Id; @T find(id: Id[]) {} other?: Id; }
        export function crud<Id>() { class Crud { @T accessor key!: Id; } return Crud; }`),
      mode.replace(", emit only", ""),
      { options: { declaration: true } },
    );
    const library = Object.entries(outputs).map(([name, text]) => [`lib/${name}`, text]);
    const app = compile(
      {
        ...Object.fromEntries(library),
        "main.ts": `import { crud, Entity } from "./lib/main"; import { all, show } from "./lib/shapes";
          class Tag extends Entity<number> {} class Keyed extends crud<Date>() {}
          const [key] = introspect(Keyed).members;
          export const result = [all(Tag), show(introspect(Tag).members[1]!.parameters[0]!.type.shape), all(Keyed), key!.kind];`,
      },
      mode,
    );
    expect(app.diagnostics).toEqual([]);
    expect(app.run().result).toEqual([["number", "undefined"], "(number)[]", ["Date"], "accessor"]);
  });

  test("doc comments are recorded only under the docs option", () => {
    const source = program(`interface Point { /** Across. */ x: number }
      /** A shop.
       * It sells.
       * @deprecated */
      class C { /** Where it is. */ @T at!: Point;
        /** Finds one. @param id - The key.
         * @param {string} [note] A note
         *   in two lines */
        @T find(id: number, note?: string) {} }
      class D extends C { override find() {} }
      const { doc, members: [at, find] } = introspect(C);
      export const result = [doc, at!.doc, (at!.result.shape as any).properties[0].doc, find!.doc, ...find!.parameters.map((p) => p.doc),
        introspect(D).doc, introspect(D).members[1]!.doc];`);
    expect(compile(source, mode, { entry: { docs: true } }).run().result).toEqual([
      ...["A shop.\nIt sells.", "Where it is.", "Across.", "Finds one.", "The key."],
      ...["A note\n  in two lines", undefined, "Finds one."],
    ]);
    expect(compile(source, mode).run().result).toEqual(Array(8).fill(undefined));
  });
});

behaves(
  "a subclass fixes its base's type parameters, however it does that",
  program(`class Entity<Id = number, Rest extends unknown[] = []> { @T id!: Id; @T run(...rest: Rest) {} }
    class Implied extends Entity {} class Moved<X, Id> extends Entity<Id, [at: Date, n?: 1]> {}
    function make<Id>(_: Id) { class Made { @T id!: Id[]; } return Made; } class Called extends make(new Date()) {}
    export const result = [Implied, Moved, Called].map((C) => all(C)[0]).concat(
      introspect(Moved).members[1]!.parameters.map((p) => p.name + ":" + show(p.type.shape)));`),
  ["number", "opaque1", "(Date)[]", "at:Date", "n:1|undefined"],
  { only },
);

behaves(
  "and those of a #private member",
  program(`class Base<K> { @T #id?: K; constructor(id: K) { this.#id = id; } } class C extends Base<Date> {}
    export const result = [all(C), introspect(C).members[0]!.get(new C(new Date(0)))];`),
  [["Date|undefined"], new Date(0)],
  { only },
);

behaves(
  "a rest parameter of tuple type stands for its parameters",
  `const Made = annotation("Made").on("class").withTypes(); class Db {}
  @Made class Service { constructor(db: Db, size = 3, ...tags: string[]) {} }
  @Made class Timed extends Service { constructor(...args: ConstructorParameters<typeof Service>) { super(...args); } }
  export const result = introspect(Timed).parameters.map((p) => [p.name, p.type.token?.name, p.optional, p.rest, p.default?.value].join());`,
  ["db,Db,false,false,", "size,Number,true,false,3", "tags,String,true,true,"],
  { only },
);

behaves(
  "constant defaults",
  `const A = annotation("A"); enum Tone { Warm = "w" } const size = 2; let other = 1;
  class C { @A a = -1.5; @A b = Tone.Warm; @A c = [size, { x: null }]; @A d = other; @A e = new Date(); @A f?: 1; @A g = 1; @A run(x = "x", y = other) {} }
  class D extends C { override g = 2; }
  const { members } = introspect(D);
  export const result = [...members, ...members.at(-1)!.parameters].map((each) => each.default);`,
  [-1.5, "w", [2, { x: null }], undefined, undefined, undefined, 2, undefined, "x", undefined].map(
    (value) => value && { value },
  ),
  { only },
);
throws(
  "plain mode does not know a default",
  `const A = annotation("A"); class C { @A a = 1; } introspect(C).members[0]!.default;`,
  /WS87014/,
  { only: /plain/ },
);

behaves(
  "a decorator of the user's own records what the direct use records",
  program(`const Mine = () => (target: any, context: any) => (T as any)(target, context);
    class C<K> { @Mine() a!: string[]; @Mine() b!: K; } class D extends C<1> { declare a: "a"[]; }
    export const result = [all(C), all(D)];`),
  [
    ["(string)[]", "opaque0"],
    [`("a")[]`, "1"],
  ],
  { only },
);

behaves(
  "an early look at a token is not the final answer",
  `const A = annotation("A"); const M = wrapper<{ all(): readonly (() => MemberType)[] }>().bind({ all: listOf(A, memberType()) });
  @M class Post { @A author?: User; } const early = M.forClass(Post)(new Post()).all()[0]!(); const before = early.token;
  class User {} export const result = [before, early.token?.name, M.wrap(new Post()).all()[0]!().token?.name];`,
  [undefined, "User", "User"],
  { only },
);

behaves(
  "classes that name each other through a barrel",
  program(`import { User } from "./index"; export const result = all(User);`, {
    "index.ts": `export * from "./user"; export * from "./post"; export * from "./admin";`,
    "user.ts": `import { T } from "./shapes"; import { Post } from "./index"; export class User { @T pinned!: Post; }`,
    "post.ts": `import { T } from "./shapes"; import { User } from "./index"; export class Post { @T by!: User; }`,
    "admin.ts": `import { User } from "./index"; export class Admin extends User {}`,
  }),
  ["Post"],
  { only },
);

refuses(
  "an import that would run a statement, or a function too early",
  program(
    `import { Server } from "./server"; import { Line } from "./line"; export const most = 1;
    class C { @T server!: Server; @T line!: Line; }`,
    {
      "server.ts": `export class Server {}\nthrow new Error();`,
      "line.ts": `import { most } from "./main"; const get = () => most; export class Line { static most = get(); }`,
    },
  ),
  [
    [87022, "server!", "run line 2 of server.ts"],
    [87022, "line!", "line.ts needs most while it loads"],
  ],
  { plain: false },
);

test("the file's comments stay out of generated code, wherever they stand", () => {
  const { outputs, run } = compile({
    ...program(`export const result = all(require("./a").A); declare const require: any;`),
    "a.ts": `${"// c\n".repeat(120)}import { T } from "./shapes"; class P {} export class A { @T at: P = new P(); }`,
  });
  expect(run().result).toEqual(["P"]);
  expect(outputs["a.js"].split("$wrapsmith")[1]).not.toContain("// c");
});

describe.each(["compiled", "compiled, TypeScript 7"])("%s", (mode) => {
  test("a library's generic base keeps what its declarations do not show", () => {
    const { outputs } = compile(
      program(`const Made = annotation("Made").on("class").withTypes(); class Meta {}
        @Made export class Entity<Id> { @T private id!: Id; @T private n!: number; @T meta!: Meta; constructor(id: Id) {} }`),
      mode,
      { options: { declaration: true } },
    );
    const { run } = compile(
      {
        ...Object.fromEntries(Object.entries(outputs).map(([name, text]) => [`lib/${name}`, text])),
        "main.ts": `import { Entity } from "./lib/main"; import { all, show } from "./lib/shapes"; class A extends Entity<string> {}
          export const result = [...all(A), show(introspect(A).parameters[0]!.type.shape)];`,
      },
      mode,
    );
    expect(run().result).toEqual(["opaque0", "number", "Meta", "string"]);
  });

  test("an import into a cycle that reads too early from every side is named", () => {
    const { warnings } = compile(
      program(`import { A } from "./a"; class C { @T a!: A; }`, {
        "a.ts": `import { b } from "./b"; export class A {} export const a: { n: number } = { n: b.n };`,
        "b.ts": `import { a } from "./a"; export const b: { n: number } = { n: a.n };`,
      }),
      mode,
    );
    expect(warnings).toMatch(/87022.*enters an import cycle, in which b.ts needs a while it loads/);
  });

  test("an import that makes a read fail, which only a barrel put at risk before, is refused", () => {
    const { diagnostics } = compile(
      program(`export { Leaf } from "./index";`, {
        "index.ts": `export * from "./root"; export * from "./leaf";`,
        "outer.ts": `export * from "./index";`,
        "root.ts": `import { T } from "./shapes"; import { Leaf } from "./leaf"; import { Leaf as Late } from "./outer";
          export class Root { @T leaf?: Leaf; } export const make = () => new Late();`,
        "leaf.ts": `import { Root } from "./outer"; export class Leaf extends Root {}`,
      }),
      mode,
    );
    expect(diagnostics.map(({ message }) => message)).toEqual([
      expect.stringContaining("leaf.ts needs Root while it loads"),
    ]);
  });

  test("an import that makes a barrel copy another one sooner is refused", () => {
    const { diagnostics } = compile(
      program(`export { A } from "./index";`, {
        "index.ts": `export * from "./a"; export * from "./b";`,
        "outer.ts": `export * from "./index";`,
        "a.ts": `import { T } from "./shapes"; import { B } from "./b"; export class A { @T b?: B; }`,
        "b.ts": `import { A } from "./outer"; export class B {} export const make = () => new A();`,
      }),
      mode,
    );
    expect(diagnostics.map(({ message }) => message)).toEqual([
      expect.stringContaining("outer.ts needs all of index.ts"),
    ]);
  });

  test("a class that is exported as a type, and a module that reads the environment, are named", () => {
    const { diagnostics, warnings, run } = compile(
      program(
        `import { Hidden } from "./types"; import { Db } from "./db"; import type * as unused from "./far"; import { Near } from "./near";
        class C { @T hidden!: Hidden; @T db!: Db; @T near!: Near; } export const result = all(C);`,
        {
          "types.d.ts": `declare class Hidden {} export type { Hidden };`,
          "types.js": "",
          "db.ts": `declare const process: any; export const url = process.env.URL; export class Db {}`,
          "near.ts": `import { Far } from "./far"; export interface Near { far: Far }`,
          "far.ts": `export class Far {}`,
        },
      ),
      mode,
    );
    expect([diagnostics, run().result]).toEqual([[], ["opaque", "Db", "Near{far:Far}"]]);
    expect(warnings).toMatch(
      /Hidden, and it is exported with "type"[^]*db.ts reads process.env earlier/,
    );
  });
});

const relation = (call: string) =>
  `export const Relation = (target: () => unknown) => (..._: any[]) => { ${call} };`;
refuses(
  "an import that would make a decorator call its argument too early",
  program(`import { B } from "./b"; export class A { @T b!: B; }`, {
    "relation.ts": relation("target();"),
    "b.ts": `import { A } from "./main"; import { Relation } from "./relation"; export class B { @Relation(() => A) a: any; }`,
  }),
  [[87022, "b!", "b.ts needs A while it loads"]],
  { plain: false },
);

behaves(
  "a cycle whose design types are early from either side is entered as it is",
  program(`import { A } from "./a"; class C { @T all!: A[]; } export const result = all(C);`, {
    "relation.ts": relation(""),
    "a.ts": `import { B } from "./b"; import { Relation } from "./relation"; export class A { @Relation(() => B) b!: B; }`,
    "b.ts": `import { A } from "./a"; import { Relation } from "./relation"; export class B { @Relation(() => A) a!: A; }`,
  }),
  ["(A)[]"],
  { only: /compiled, experimental/, options: { emitDecoratorMetadata: true } },
);

behaves(
  "declare narrows a member and keeps its default, and a class with its base has its own token",
  program(`class U { u = 1 } class Sub extends U { s = 1 } class Base { @T n: number = 1; @T both!: U & Sub; } class C extends Base { declare n: 1 | 2; }
    const [n, both] = introspect(C).members; export const result = [show(n!.result.shape), n!.default, both!.result.token?.name];`),
  ["1|2", { value: 1 }, "Sub"],
  { only },
);
