// The warning for a Nest handler that takes a @Json class where nothing checks it.
import { compile } from "../harness";
import { head } from "./load";

const common = {
  "order.ts": `${head}
    @Json export class Order { @Field() id!: number; }
    export class Change extends partial(Order) {}
    export class Old { id!: number; }`,
  "types.ts": `export type { Order as Typed } from "./order"; export { Body } from "@nestjs/common";`,
};
const imports = `import * as nest from "@nestjs/common";
  import { Body, Param, Query, UsePipes, ValidationPipe } from "@nestjs/common";
  import { schemaOf } from "@wrapsmith/runtime/json"; import { JsonPipe } from "@wrapsmith/runtime/nest";
  import { Change, Old, Order } from "./order";
  class Own { transform(value: unknown) { return value; } }`;
const app = (setUp: string) =>
  `${imports} declare const app: nest.INestApplication; const APP_PIPE = "APP_PIPE"; ${setUp};`;

describe.each(["compiled", "compiled, TypeScript 7"])("%s", (mode) => {
  /** The text of each warning, by its handler's name. */
  function warningsOf(routes: string, setUp = "", more = {}) {
    const files = { ...common, "routes.ts": `${imports} ${routes}`, "main.ts": app(setUp) };
    const options = { experimentalDecorators: true, emitDecoratorMetadata: true, ...more };
    const { diagnostics, warnings } = compile(files, mode, { options });
    expect(diagnostics).toEqual([]);
    const found = [...warnings.matchAll(/TS87045: (.*? the @\w+ of \w+\.(\w+).*)/g)];
    return Object.fromEntries(found.map(([, text, name]) => [name, text]));
  }

  test("a type that hides the class from Nest", () => {
    const warnings = warningsOf(
      `import type { Order as Imported } from "./order"; import type * as all from "./order";
      import { Typed, Body as Again } from "./types";
      type Alias = Order; interface Page { items: readonly Order[] }
      const plain = new JsonPipe();
      class Routes<T extends Order> {
        list(@Body() it: Order[]) {}
        array(@Body(plain) it: Array<Change>) {}
        mapped(@Query() it: Partial<Order>) {}
        omitted(@nest.Body() it: Omit<Change, "other">) {}
        union(@Param("it") it: Order | Old) {}
        absent(@Body(new nest.DefaultValuePipe(1)) it: Order | undefined) {}
        imported(@Body() it: Imported) {}
        namespace(@Body() it: all.Order) {}
        exported(@Again() it: Typed) {}
        alias(@Body() it: Alias) {}
        nested(@Body() it: Record<string, Page>) {}
        generic(@Body() it: T) {}
        inferred(@Body() it = new Order()) {}
        parsed(@Body(new nest.ParseArrayPipe({ items: Order })) it: Order[]) {}
      }`,
      "app.useGlobalPipes(new JsonPipe())",
    );
    expect(Object.keys(warnings).join(" ")).toBe(
      "list array mapped omitted union absent imported namespace exported alias nested generic inferred parsed",
    );
    expect(warnings.list).toMatch(/'Order\[\]' hides the @Json class Order\. Declare it as one/);
    for (const name of ["imported", "namespace", "exported"])
      expect(warnings[name]).toContain("Import it as a value");
  });

  test("no alarm where it is checked, or is no @Json class", () => {
    const routes = `const Checked = () => nest.applyDecorators(UsePipes(Own));
      const User = nest.createParamDecorator(() => 1);
      const expecting = new JsonPipe({ expectedType: Change });
      interface Loop { next: Loop; at: Date }
      class Routes {
        plain(@Body() it: Order, @Query() query?: Change, @Param("id") id?: Order["id"]) {}
        schema(@Body({ schema: schemaOf([Order]) }) it: Order[]) {}
        expected(@Body(expecting) it: Partial<Order>) {}
        own(@Body("key", Own) it: Order[], @Query({ pipes: [Own] }) query: Order[]) {}
        @UsePipes(new Own()) method(@Body() it: Order[]) {}
        @Checked() composed(@Body() it: Order[]) {}
        harmless(@Body(ValidationPipe) it: Order) {}
        others(@Body() it: Old[], @Query() query: Loop, @User() user: Order | undefined) {}
      }
      @UsePipes(Own) class Base {}
      class Heir extends Base { inherited(@Body() it: Order[]) {} }`;
    expect(warningsOf(routes, "app.useGlobalPipes(new JsonPipe())")).toEqual({});
  });

  test("without strictNullChecks, Nest gets the class of a nullable type", () => {
    const routes = `class Routes { one(@Body() it: Order | null) {} two(@Body() it: Order | Old) {} }`;
    expect(Object.keys(warningsOf(routes, "", { strict: false }))).toEqual(["two"]);
  });

  test("a class from a compiled package, in an app that marks nothing itself", () => {
    const files = {
      "order.d.ts": `import { Json } from "@wrapsmith/runtime/json";
        export declare class Order { id: number; static "~json"?(): (typeof Json)["~wrapper"]; }`,
      "main.ts": `import { Body } from "@nestjs/common"; import { Order } from "./order";
        class Routes { list(@Body() it: Order[]) {} }`,
    };
    const { warnings } = compile(files, mode, { options: { experimentalDecorators: true } });
    expect(warnings).toContain("TS87045: Nothing checks the @Body of Routes.list");
  });

  const piped = `class Routes {
      bare(@Body() it: Order) {}
      old(@Body(ValidationPipe) it: Old) {}
      ours(@Body(JsonPipe) it: Order) {}
      parameter(@Body(new ValidationPipe({ whitelist: false })) it: Order) {}
      @UsePipes(new ValidationPipe({ whitelist: true })) emptied(@Query() it: Change) {}
    }
    @UsePipes(ValidationPipe) class Others { owner(@Body() it: Order) {} }`;

  test.each([
    ["", "parameter emptied owner"],
    ["app.useGlobalPipes(new ValidationPipe())", "bare parameter emptied owner"],
    [
      "[{ provide: APP_PIPE, useFactory: () => new ValidationPipe() }]",
      "bare parameter emptied owner",
    ],
    ["app.useGlobalPipes(new ValidationPipe(), new Own())", "emptied"],
    ["[{ provide: APP_PIPE, useClass: JsonPipe }]", "emptied"],
  ])("ValidationPipe, where the app has '%s'", (setUp, expected) => {
    const warnings = warningsOf(piped, setUp);
    expect(Object.keys(warnings).join(" ")).toBe(expected);
    expect(warnings.emptied).toMatch(/^ValidationPipe cannot check .* Use JsonPipe/);
  });

  test.each([
    ["", "theirs"],
    ["app.useGlobalInterceptors(new nest.ClassSerializerInterceptor(0))", "bare theirs"],
    ["[{ provide: APP_INTERCEPTOR, useClass: JsonSerializer }]", "theirs"],
  ])("ClassSerializerInterceptor, where the app has '%s'", (setUp, expected) => {
    const serializer = `import { JsonSerializer } from "@wrapsmith/runtime/nest"; const APP_INTERCEPTOR = "";`;
    const routes = `${imports} ${serializer} class Routes {
      @nest.Get() async bare() { return { items: [new Order()] }; }
      @nest.Get() old() { return new Old(); }
      helper() { return new Order(); }
      @nest.Get() @nest.UseInterceptors(nest.ClassSerializerInterceptor) theirs() { return new Order(); }
      @nest.Get() @nest.UseInterceptors(JsonSerializer) ours() { return new Order(); }
    }`;
    const files = { ...common, "routes.ts": routes, "main.ts": serializer + app(setUp) };
    const { warnings } = compile(files, mode, { options: { experimentalDecorators: true } });
    expect(warnings.match(/(?<=TS87046: .* that Routes\.)\w+/g)!.join(" ")).toBe(expected);
  });
});
