// The Nest entry, from the packed packages, over loopback.
import fs from "node:fs";
import { consumer, packed } from "../harness/consumer";
import { builders, project, tsconfig } from "../harness/project";
import { nestApp } from "./nest-app";

const tarballs = packed();
const ada = { id: 1, full_name: "Ada", homes: [] };

function clientOf(port) {
  return async (route: string, body?) => {
    const [method, path] = route.split(" ");
    const sent = body && {
      body: JSON.stringify(body),
      headers: { "content-type": "application/json" },
    };
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, ...sent });
    return [response.status, JSON.parse(await response.text())];
  };
}

async function checksRequests(ask) {
  const refusal = (...message) => [400, { statusCode: 400, error: "Bad Request", message }];
  expect(await ask("POST /users", { id: 9, password: "pw", note: "x" })).toEqual([201, ada]);
  expect(await ask("POST /users", { password: "p", homes: [{ city: 1 }] })).toEqual(
    refusal("Pick a longer password", "homes.0.city: Expected a string, got 1"),
  );
  expect(await ask("POST /users")).toEqual(refusal("password: Expected a string, got nothing"));
  expect(await ask("POST /users", [])).toEqual(refusal("body: Expected an object, got an array"));
  expect(await ask("PATCH /users/7", { full_name: "Bo" })).toEqual([
    200,
    { id: 7, keys: ["name"] },
  ]);
  expect(await ask("GET /search?page=2&tags=a")).toEqual([200, { page: 2, tags: ["a"] }]);
  expect(await ask("POST /old", { email: "x" })).toEqual(refusal("email must be an email"));
  const constraints = { unknown_key: "property extra should not exist" };
  expect(await ask("POST /strict", { extra: 1 })).toEqual([
    422,
    { errors: [{ property: "extra", children: [], constraints }] },
  ]);
}

async function filtersResponses(ask) {
  expect(await ask("GET /page")).toEqual([200, { items: [ada], at: "1970-01-01T00:00:00.000Z" }]);
  expect(await ask("GET /admin")).toEqual([200, [{ ...ada, salary: 5 }]]);
  expect(await ask("GET /row")).toEqual([200, ada]);
  expect(await ask("GET /team")).toEqual([200, { members: [ada], head: ada, deputy: ada }]);
  expect(await ask("GET /file")).toEqual([200, [1]]);
}

async function isOpenApi(document) {
  const { Validator } = outside("@seriousme/openapi-schema-validator");
  expect(await new Validator().validate(document)).toEqual({ valid: true });
}

async function isDocumented(ask) {
  const [, document] = await ask("GET /document");
  await isOpenApi(document);
  const { User, Change, Place } = document.components.schemas;
  const name = { type: "string", description: "As they sign", example: "Ada" };
  expect(Object.keys(User.properties).join(" ")).toBe(
    "id full_name salary password homes boss born",
  );
  expect(User.properties).toMatchObject({
    id: { type: "number", readOnly: true },
    full_name: name,
    password: { type: "string", minLength: 2, writeOnly: true },
    homes: { items: { $ref: "#/components/schemas/Place" } },
    born: { format: "date-time" },
  });
  expect([User.required, Change.required]).toEqual([["id", "password"], undefined]);
  expect(Change.properties.full_name).toEqual(name);
  expect(Place.properties.city.description).toBe("The town");
  expect(document.components.schemas.Upload.properties).toEqual({
    file: { type: "string", format: "binary" },
    title: { type: "string", minLength: 3 },
    isOpen: { type: "boolean" },
  });
  expect(document.paths["/search"].get.parameters).toMatchObject([
    { name: "page", in: "query", required: false, schema: { type: "number", default: 1 } },
    { name: "tags", required: true, schema: { type: "array", items: { type: "string" } } },
    { name: "order", required: false, schema: { enum: ["down", "up"] } },
  ]);
}

async function serves(app, main: string, platform: string) {
  const server = app.start(main, platform);
  const ask = clientOf(/port (\d+)/.exec(await server.next(/port \d+ is open/))![1]);
  await checksRequests(ask);
  await filtersResponses(ask);
  await isDocumented(ask);
  server.child.kill();
}

test.each([
  [11, "commonjs"],
  [12, "module"],
])("Nest %s as %s, on Express and Fastify, by tsc and SWC", async (major, type) => {
  const app = consumer(nestApp(major, type));
  // Swagger's page comes with an install script that reports to its makers.
  app.shell(`npm install --prefer-offline --ignore-scripts --no-audit --no-fund ${tarballs}/*.tgz`);
  const nest = "node_modules/@nestjs/cli/bin/nest.js";
  const seenBySwagger = () =>
    app
      .read("dist/models.dto.js")
      .match(/\w+(?=: { required)/g)!
      .join(" ");
  for (const config of ["reversed.json", "nest-cli.json"]) {
    expect(app.run(nest, "build", "--config", config)).toMatchObject({ status: 0, output: "" });
    expect(seenBySwagger()).toBe(
      "city id name salary password homes boss born note page tags order file title isOpen owner email token members",
    );
  }
  for (const platform of ["express", "fastify"]) await serves(app, "dist/main.js", platform);

  if (app.has("dist/schemas.js")) {
    const printed = app.succeed("dist/schemas.js");
    expect(printed).toContain('"nullable":true');
    await isOpenApi(JSON.parse(printed));
  }

  fs.rmSync(app.at("dist"), { recursive: true });
  const preload = ["--import", "@wrapsmith/transformer/swc"];
  expect(app.succeed(...preload, nest, "build", "-b", "swc")).toContain("SWC");
  // Given a `rootDir`, Nest 11 has SWC keep the folder's name.
  await serves(app, major === 11 ? "dist/src/main.js" : "dist/main.js", "express");
});

test.each(builders)("%s: a rebuild sees a change of the global pipe", (_, command, setUp) => {
  const files = {
    "tsconfig.json": tsconfig({ experimentalDecorators: true, incremental: true }),
    "src/order.ts": `import { Field, Json } from "@wrapsmith/runtime/json";
      @Json export class Order { @Field() id!: number; }`,
    "src/routes.ts": `import { Body } from "@nestjs/common"; import { Order } from "./order";
      export class Routes { add(@Body() order: Order) { return order; } }`,
    "src/pipe.ts": `export { JsonPipe as Pipe } from "@wrapsmith/runtime/nest";`,
    "src/main.ts": `import { Pipe } from "./pipe";
      export const setUp = (app: { useGlobalPipes(pipe: object): void }) => app.useGlobalPipes(new Pipe());`,
    "node_modules/.keep": "",
  };
  const app = project(files, setUp);
  const warnings = () => app.run(...command).output.match(/routes\.ts.*TS87045/g)?.length ?? 0;
  expect(warnings()).toBe(0);
  app.write({ "src/pipe.ts": `export { ValidationPipe as Pipe } from "@nestjs/common";` });
  expect(warnings()).toBe(1);
  app.write({ "src/main.ts": "export {};" });
  expect(warnings()).toBe(0);
});
