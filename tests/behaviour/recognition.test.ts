import { behaves, compile, shape, throws } from "../harness";

behaves(
  "ours are known by type, however they are spelled",
  {
    "shape.ts": shape,
    "inner.ts": `export * from "./shape";`,
    "outer.ts": `export { Marker as Far, Label } from "./inner";`,
    "main.ts": `import { Marker as Renamed, Property } from "./shape";
      import * as lib from "./shape";
      import { Far, Label } from "./outer";
      const M = Renamed, Width = Property("width");
      const log: string[] = [];
      function Marker(target: Function, _?: unknown) { log.push(target.name); }
      @Renamed class A { @Label n = "a"; }
      @lib.Marker class B { @lib.Label n = "b"; }
      @Far class C { @(Label) n = "c"; }
      @M @Marker class D { @Label n = "d"; @Width w = 1; }
      @Marker class E {}
      export const result = [[new A(), new B(), new C(), new D()].map((o) => o.getWrapper() && lib.show(o)), log];`,
  },
  [
    ["a", "b", "c", "d width=1"],
    ["D", "E"],
  ],
);

test.each(["compiled", "compiled, TypeScript 7"])("a paths alias: %s", (mode) => {
  const main = `import { Label, Marker } from "~/shape"; @Marker export class C { @Label n = "c"; } new C().getWrapper();`;
  const { diagnostics, outputs } = compile({ "shape.ts": shape, "main.ts": main }, mode, {
    options: {
      paths: { "~/*": ["./*"] },
      ...(mode === "compiled" && { baseUrl: ".", ignoreDeprecations: "6.0" }),
    },
  });
  expect(diagnostics).toEqual([]);
  expect(outputs["main.js"]).toContain("class CAdapter");
});

behaves(
  "an annotation's arguments are evaluated once",
  {
    "shape.ts": shape,
    "keys.ts": `export const imported = "imported"; export const enum Keys { Far = "far" }`,
    "main.ts": `import { Label, Marker, Property, show } from "./shape";
      import { imported, Keys } from "./keys";
      export const local = "local";
      const enum Near { Key = "near" }
      let count = 0;
      @Marker class C {
        @Label n = "c"; @Property(imported) a = 1; @Property(local) b = 2; @Property(Keys.Far) c = 3;
        @Property(Near.Key) d = 4; @Property("call" + count++) e = 5;
      }
      export const result = [show(new C()), show(new C()) && count];`,
  },
  ["c imported=1 local=2 far=3 near=4 call0=5", 1],
);

behaves(
  "other people's decorators run once, in order",
  `${shape}
  const log: string[] = [];
  const note = (name: string): any => () => void log.push(name);
  const doubled: any = (method: any, _: unknown, descriptor?: any) => {
    const inner = descriptor?.value ?? method;
    const outer = function (this: unknown) { return inner.call(this) * 2; };
    return descriptor ? { ...descriptor, value: outer } : outer;
  };
  @note("class above") @Marker @note("class below")
  class C { @Label n = "c"; @note("above") @Property("m") @doubled @note("below") m() { return 2; } }
  export const result = [show(new C()), log];`,
  ["c m=4", ["below", "above", "class below", "class above"]],
);

behaves(
  "their metadata survives",
  `import "reflect-metadata"; ${shape}
  const Theirs: PropertyDecorator = () => {};
  @Marker class C { @Theirs @Label n: string = "c"; }
  export const result = [show(new C()), Reflect.getMetadata("design:type", C.prototype, "n").name];`,
  ["c", "String"],
  { only: /experimental/, options: { emitDecoratorMetadata: true } },
);

for (const decorators of ["@Replace @Marker", "@Marker @Replace"]) {
  behaves(
    `a decorator that replaces the class: ${decorators}`,
    `${shape}
    const Replace: any = (Base: any) => class extends Base { extra = 1; };
    ${decorators} class C { @Label n = "c"; @Property("s") static s = 1; }
    export const result = [new C().getWrapper().getName(), show(new C()), "extra" in new C()];`,
    ["c", "c s=1", true],
  );
}

behaves(
  "classes in an import cycle",
  {
    "shape.ts": shape,
    "a.ts": `import { Label, Marker, Property } from "./shape"; import { B } from "./b";
      @Marker export class A { @Label n = "a"; @Property("b") b?: B; make() { return new B(); } }`,
    "b.ts": `import { Label, Marker, Property } from "./shape"; import { A } from "./a";
      @Marker export class B { @Label n = "b"; @Property("a") a: A = new A(); }`,
    "main.ts": `import { A } from "./a"; export const result = new A().make().a.getWrapper().getName();`,
  },
  "a",
);

describe("named", () => {
  const columns = `
    const log: unknown[] = [];
    const orm = { Column: (...args: unknown[]): any => () => void log.push(args) };
    const { Column } = orm;
    const M = wrapper<{ row(): Record<string, unknown> }>().bind({ row: valuesOf(named("Column")) });
    class Base { @Column() id = 1; }
    @M class User extends Base { @Column("full_name") name = "n"; @orm.Column({ nullable: true }) age = 2; other = 3; }
    class Admin extends User { @Column() level = 4; }
    export const result = [new User().getWrapper().row(), new Admin().getWrapper().row(), log.length];`;
  const user = { id: 1, full_name: "n", age: 2 };
  behaves(
    "selects by spelling, and the decorator still runs",
    columns,
    [user, { ...user, level: 4 }, 4],
    { only: /compiled/ },
  );
  throws("is an error in plain mode", columns, /WS87014: .*@Column by spelling/, { only: /plain/ });

  test("works where the declaration cannot be resolved", () => {
    const main = `import { named, valuesOf, wrapper } from "@wrapsmith/runtime";
      // @ts-ignore
      import { Column } from "absent";
      const M = wrapper<{ row(): object }>().bind({ row: valuesOf(named("Column")) });
      @M class User { @Column() id = 1; }
      export const result = new User().getWrapper().row();`;
    const { diagnostics, run } = compile(main);
    expect(diagnostics).toEqual([]);
    expect(run({ absent: { Column: () => () => {} } }).result).toEqual({ id: 1 });
  });

  behaves(
    "leaves class-validator and TypeORM as they are",
    `import { named, valuesOf, wrapper } from "@wrapsmith/runtime";
    import { IsEmail, Min, validateSync } from "class-validator";
    import { Column, Entity, getMetadataArgsStorage, PrimaryColumn } from "typeorm";
    const M = wrapper<{ row(): object; emails(): object }>().bind({ row: valuesOf(named("Column")), emails: valuesOf(named("IsEmail")) });
    @M @Entity() class User {
      @PrimaryColumn() id: number = 1;
      @Column() @IsEmail() email: string = "nobody";
      @Column({ name: "years" }) @Min(18) age: number = 3;
    }
    const user = new User();
    export const result = [
      user.getWrapper().row(), user.getWrapper().emails(),
      validateSync(user).map((error) => error.property),
      getMetadataArgsStorage().filterColumns(User).map(({ propertyName, options }) => [propertyName, (options.type as Function).name]),
    ];`,
    [
      { email: "nobody", age: 3 },
      { email: "nobody" },
      ["email", "age"],
      [
        ["id", "Number"],
        ["email", "String"],
        ["age", "Number"],
      ],
    ],
    { only: /compiled, experimental/, options: { emitDecoratorMetadata: true } },
  );
});

behaves(
  "#private members of a class that keeps another decorator",
  `${shape}
  const Theirs = (..._: unknown[]) => {};
  @Theirs @Marker class C {
    @Label static #name = "c"; @Property("f") #f = 1; @Theirs @Property("m") #m() { return 2; }
    @Theirs @Property("s") static #s() { return 3; }
  }
  export const result = [show(new C()), new C().getWrapper().getName()];`,
  ["c f=1 m=2 s=3", "c"],
);

behaves(
  "arguments are evaluated in source order, and annotations may come from calls",
  `const K = annotation("K").taking<[key: string]>();
  const M = wrapper<{ all(): object }>().bind({ all: valuesOf(K, { result: converters().add(Number, String, String).to(String) }) });
  let count = 0;
  const next = () => K("k" + count++);
  @M class Marked { @next() method() { return 1; } @next() field = 2; }
  class Unmarked { @next() method() { return 3; } @next() field = 4; }
  export const result = [new Marked(), new Unmarked()].map((o) => Object.entries(M.wrap(o).all()).join(" "));`,
  ["k1,2 k0,1", "k3,4 k2,3"],
);
