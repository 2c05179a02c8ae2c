import { load } from "./load";

const { schemaOf, decode, Folder, Party } = load(
  `import { z } from "zod"; enum Tone { Warm = "w", Cold = "c" }
  /** Holds files. */
  @Json export class Folder {
    /** What it is called. */ @Field() title!: \`f-\${string}\` | null;
    @Field({ decode: false }) id = 0; @Field({ encode: false }) secret?: string;
    @Field() @Check(z.number().max(9)) size = 1; @Field() tone?: Tone; @Field() parent?: Folder; }
  @Json class Guest { @Field("first_name") firstName!: string; }
  @Json export class Party { @Field() @Check(z.array(z.object({ firstName: z.string() }))) guests!: Guest[]; }`,
  { entry: { docs: true } },
);
const { input, output } = schemaOf(Folder)["~standard"].jsonSchema;

test("names, docs, defaults, patterns and directions, in OpenAPI 3.0", () => {
  const { definitions, ...schema } = input({ target: "openapi-3.0" });
  expect(schema).toEqual({
    title: "Folder",
    description: "Holds files.",
    type: "object",
    required: ["title"],
    properties: {
      title: {
        type: "string",
        pattern: "^f-[\\s\\S]*$",
        nullable: true,
        description: "What it is called.",
      },
      id: { default: 0, readOnly: true },
      secret: { type: "string", writeOnly: true },
      size: { type: "number", maximum: 9, default: 1 },
      tone: { title: "Tone", type: "string", enum: ["c", "w"] },
      parent: { $ref: "#/definitions/Folder" },
    },
  });
  expect(definitions).toEqual({ Folder: schema });
});

test("the output requires what encode always writes, and lacks what it never does", () => {
  const { required, properties } = output({ target: "draft-2020-12" });
  expect([required, "secret" in properties, properties.parent]).toEqual([
    ["title", "id", "size"],
    false,
    { $ref: "#" },
  ]);
});

test("a check that sees instances adds nothing to the schema of their JSON", () => {
  const data = { guests: [{ first_name: "Al" }] };
  decode(Party, data);
  const schema = schemaOf([Party])["~standard"].jsonSchema.input({ target: "draft-07" });
  expect(new (outside("ajv"))().validate(schema, [data])).toBe(true);
});
