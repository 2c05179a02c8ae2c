import fs from "node:fs";
import { project, tsconfig } from "../harness/project";
import { app, controller, main, user } from "../migrate/app";

test("what was hidden is not sent, and the calls do what they did", () => {
  const made = app({
    "main.ts": `import { Exclude, Expose, instanceToPlain, plainToInstance, Transform } from "class-transformer";
import { IsInt, validateOrReject } from "class-validator";
declare const console: any;
const encode = JSON.stringify;

class Card { @Transform(({ value }) => value.slice(-2)) number = "1234"; }
@Exclude()
class Keys { @Expose() name = "main"; secret = "secret"; }
class Person { @Exclude() password = "secret"; }
class User extends Person {
  id = 1;
  card = new Card();
  keys = [new Keys()];
  @Expose({ groups: ["admin"] }) notes = "secret";
}
class Count { @IsInt() count!: number; }

async function read(data: object) {
  const count = plainToInstance(Count, data);
  await validateOrReject(count);
  return count;
}
void Promise.allSettled([read({ count: 1 }), read({ count: 1.5 })]).then((results) =>
  console.log(encode([instanceToPlain(new User()), results.map((each) => each.status)])),
);
`,
  });
  const expected = [
    { id: 1, card: { number: "34" }, keys: [{ name: "main" }] },
    ["fulfilled", "rejected"],
  ];
  made.succeed("tsc");
  expect(JSON.parse(made.succeed("out/main.js"))).toEqual(expected);
  expect(made.succeed("wrapsmith", "migrate")).toContain("Ported 5 classes in 1 file, and left 0.");
  expect(made.read("src/main.ts")).not.toContain("class-");
  made.succeed("wrapsmith", "build");
  expect(JSON.parse(made.succeed("out/main.js"))).toEqual(expected);
});

test.each([
  [
    "a pipe of the project's own",
    "new ValidationPipe(); export const check = (value: any) => validate(value);",
    "may take any class",
  ],
  ["a subclass of the pipe", "export class Strict extends ValidationPipe {}", "is extended"],
  ["an option", "new ValidationPipe({ skipMissingProperties: true });", "skipMissingProperties"],
  ["no pipe", "", "no ValidationPipe was found"],
])("with %s, no body goes unchecked", (_, code, reason) => {
  const imports = `import { ValidationPipe } from "@nestjs/common"; import { validate } from "class-validator";`;
  const made = app({ "main.ts": imports + code, "user.ts": user, "users.ts": controller });
  const lines = made.succeed("wrapsmith", "migrate").split("\n");
  expect(lines.find((line) => line.startsWith("  CreateUser ("))).toContain(reason);
  expect(made.read("src/user.ts")).toContain("@IsEmail");
});

test("--dry-run writes nothing, and needs none of the new packages", () => {
  const made = project(
    {
      "tsconfig.json": tsconfig({
        experimentalDecorators: true,
        strictPropertyInitialization: false,
      }),
      "package.json": { dependencies: { zod: "*" } },
      "src/main.ts": Buffer.from(main),
      "src/user.ts": Buffer.from(
        user.replace("@Min(18)", "@Min(18) @IsIn([18, 19])").replace("Min,", "Min, IsIn,"),
      ),
    },
    { parent: fs.realpathSync(outside("node:os").tmpdir()) },
  );
  const before = made.tree("src");
  const report = made.succeed("wrapsmith", "migrate", "--dry-run");
  expect(report).toContain("Would port 3 classes in 2 files, and leave 0.");
  expect(report).toContain("Install: @wrapsmith/runtime validator @types/validator\n");
  expect(made.tree("src")).toEqual(before);
  expect(made.run("wrapsmith", "migrate", "nowhere")).toMatchObject({
    status: 2,
    stderr: "error: There is no file or folder at nowhere.\n",
  });
});

test("a partial keeps a rule that its source has on the class, and a late import is no anchor", () => {
  const made = app({
    "main.ts": `import { PartialType } from "@nestjs/mapped-types";
import { Body, Post, ValidationPipe } from "@nestjs/common";
import { Expose, Transform } from "class-transformer";
export class Pay { @IsEmpty() owner?: string; }
export class Change extends PartialType(Pay) {}
export class Page { @Expose() @Transform(({ value }) => value ?? 20) @IsOptional() take?: number; }
export class Routes { @Post() take(@Body(ValidationPipe) _change: Change, @Body(ValidationPipe) _page: Page) {} }
import { IsEmpty, IsOptional } from "class-validator";
`,
  });
  expect(made.succeed("wrapsmith", "migrate")).toMatch(/Page .*runs on a missing value too/);
  const text = made.read("src/main.ts");
  expect(text.indexOf("@wrapsmith/runtime/json")).toBeLessThan(text.indexOf("class Pay"));
  const [, checks] = /class Pay[^]*?}([^]*)class Change/.exec(text)!;
  expect(checks).toMatch(/classRule\("owner", validateSync, .*IsEmpty\(\)\)/);
});

test("a class that hides members is left while instanceToPlain takes it inside another", () => {
  const made = app({
    "main.ts": `import { Exclude, instanceToPlain } from "class-transformer";
export class User { @Exclude() password = "secret"; }
export class Page<T> { constructor(readonly rows: T[]) {} }
export const sent = instanceToPlain(new Page([new User()]));
`,
  });
  expect(made.succeed("wrapsmith", "migrate")).toMatch(/User .*may take it inside Page/);
  expect(made.read("src/main.ts")).toContain("@Exclude() password");
});
