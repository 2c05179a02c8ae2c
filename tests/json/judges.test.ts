// Generated models, held against Ajv and against the type checker.
import { compile } from "../harness";

const fc = outside("fast-check");
const { damaged, modelsOf } = outside(require.resolve("./generated"));
const { isDeepStrictEqual } = outside("node:util");

const classes = modelsOf(Number(process.env.MODELS ?? 60), 1);
const source = `import { Field, Json } from "@wrapsmith/runtime/json"; export * from "@wrapsmith/runtime/json";
  export { introspect } from "@wrapsmith/runtime"; export enum Level { Low = 1, High = 2 }
  ${classes.map((each) => each.source).join("\n")}`;
const built = compile(source);
const models = built.run();

describe.each([
  ["draft-2020-12", "ajv/dist/2020", {}],
  ["draft-07", "ajv", { unknownKeys: "error", nulls: "optional" }],
])("%s", (target, entry, options) => {
  test("decode accepts what Ajv accepts, and undoes encode", () => {
    expect(built.diagnostics).toEqual([]);
    const ajv = outside("ajv-formats")(
      new (outside(entry))({ strict: false, ownProperties: true, validateSchema: true }),
    );
    const tally = { true: 0, false: 0 };
    for (const { text: name, values, source: text } of classes) {
      const { validate, jsonSchema } = models.schemaOf(models[name], options)["~standard"];
      const judge = ajv.compile(jsonSchema.input({ target }));
      const judgeOfOutput = ajv.compile(jsonSchema.output({ target }));
      const good = fc.sample(values, { seed: 1, numRuns: 10 });
      for (const data of [...good, ...fc.sample(damaged(values), { seed: 2, numRuns: 40 })]) {
        const { value } = validate(data);
        const encoded = value && JSON.parse(JSON.stringify(models.encode(value)));
        const again = value && models.decode(models[name], encoded, options);
        tally[String(!!value)]++;
        if (
          !!value === judge(data) &&
          (value || !good.includes(data)) &&
          (!value || judgeOfOutput(encoded)) &&
          isDeepStrictEqual(again, value)
        )
          continue;
        throw new Error(
          `${text}\n${JSON.stringify(data)}\nAjv: ${judge(data)}, decoded: ${!!value}`,
        );
      }
    }
    expect(Math.min(tally.true, tally.false)).toBeGreaterThan(classes.length * 10);
  });
});

test("an OpenAPI validator accepts the 3.0 schemas, and they admit all that decode does", async () => {
  const ajv = outside("ajv-formats")(new (outside("ajv"))({ strict: false }));
  const schemas = {};
  for (const { text: name, values } of classes) {
    const { jsonSchema } = models.schemaOf(models[name])["~standard"];
    const { definitions, ...schema } = jsonSchema.input({ target: "openapi-3.0" });
    const judge = ajv.compile({ definitions, ...schema });
    expect(fc.sample(values, { seed: 1, numRuns: 10 }).filter((data) => !judge(data))).toEqual([]);
    Object.assign(schemas, definitions, { [name]: schema });
    schemas[`${name}Output`] = {
      ...jsonSchema.output({ target: "openapi-3.0" }),
      definitions: undefined,
    };
  }
  const document = {
    openapi: "3.0.3",
    info: { title: "", version: "" },
    paths: {},
    components: { schemas },
  };
  const { Validator } = outside("@seriousme/openapi-schema-validator");
  const text = JSON.stringify(document).replaceAll("#/definitions/", "#/components/schemas/");
  expect(await new Validator().validate(JSON.parse(text))).toEqual({ valid: true });
});

function spell(shape): string {
  const rest = shape.rest && spell(shape.rest);
  const spellings = {
    string: () =>
      shape.pattern ? (shape.pattern.test("id-1") ? "`id-${number}`" : "`a${string}`") : "string",
    literal: () => JSON.stringify(shape.value),
    class: () =>
      shape.token.name + (shape.arguments.length ? `<${shape.arguments.map(spell)}>` : ""),
    array: () => `(${spell(shape.item)})[]`,
    tuple: () => `[${shape.items.map(spell)}, ...(${rest})[]]`,
    union: () => shape.alternatives.map(spell).join(" | "),
    object: () =>
      `{ ${shape.properties.map((p) => `${p.name}${p.optional ? "?" : ""}: ${spell(p.shape)};`).join(" ")} ${rest ? `[key: ${shape.keys ? spell(shape.keys) : "string"}]: ${rest}` : ""} }`,
  };
  return spellings[shape.kind]?.() ?? shape.kind;
}

test("the checker takes each shape for its member's type, and both compilers give the same", () => {
  const shapesOf = (loaded) =>
    classes.flatMap(({ text }) =>
      loaded
        .introspect(loaded[text])
        .members.map((each) => `Same<${text}["${each.name}"], ${spell(each.result.shape)}>`),
    );
  const claims = shapesOf(models);
  expect(shapesOf(compile(source, "compiled, TypeScript 7").run())).toEqual(claims);

  // A number fits an enum, so the enum is compared by its values.
  const check = (all: string[]) =>
    compile(
      `${source.replace(/enum Level {.*}/, "type Level = 1 | 2;")} type Same<A, B> = [A, B] extends [B, A] ? true : false;
      ${all.map((claim, at) => `const claim${at}: ${claim} = true;`).join("\n")}`,
      "plain",
      { checks: true },
    ).diagnostics.map(({ at }) => at);
  const wrong = `Same<M0["${classes[0].members[0].name}"], symbol>`;
  expect(check([wrong, ...claims])).toEqual([expect.stringContaining(wrong)]);
});
