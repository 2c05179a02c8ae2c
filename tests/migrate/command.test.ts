import fs from "node:fs";
import { project, tsconfig } from "../harness/project";

/** Migrate goes by the names that are imported from Nest, so these projects need not install it. */
function app(files: Record<string, string | Buffer>) {
  const made = project({
    "tsconfig.json": tsconfig({
      experimentalDecorators: true,
      strictPropertyInitialization: false,
    }),
  });
  const sources = Object.entries(files).map(([name, text]) => [`src/${name}`, Buffer.from(text)]);
  made.write(Object.fromEntries(sources));
  return made;
}

const main = `import { ClassSerializerInterceptor, ValidationPipe } from '@nestjs/common';
import { SwaggerModule } from '@nestjs/swagger';

export function setUp(app: any) {
  app.useGlobalPipes(
    new ValidationPipe({
      transform: true,
      whitelist: true, // Never trust a client.
    }),
  );
  app.useGlobalInterceptors(new ClassSerializerInterceptor(app.get('Reflector')));
  const document = SwaggerModule.createDocument(app, {});
  return document;
}
`;

const user = `import { ApiProperty, PartialType } from '@nestjs/swagger';
import { Exclude, Expose } from 'class-transformer';
import {
  IsEmail,
  IsInt,
  IsOptional,
  IsString,
  Min,
} from 'class-validator';

/** What a client sends. */
export class CreateUser {
  // The login.
  @ApiProperty({ example: 'a@b.co' })
  @IsString()
  @IsEmail({}, { message: 'Not an address' })
  email: string;

  @IsOptional() @IsInt() @Min(18) age: number; // In years.

  isAdmin = false;
}

export class ChangeUser extends PartialType(CreateUser) {}

export class User {
  id = 1;
  @Exclude() password = 'secret';
  @Exclude({ toPlainOnly: true }) token = 'secret';
  @Expose({ groups: ['admin'] }) notes = 'secret';
  @Expose({ name: 'full_name' }) get fullName() { return 'Ann'; }
}
`;

const controller = `import { Body, Post } from '@nestjs/common';
import { ChangeUser, CreateUser, User } from './user';

export class Users {
  @Post() create(@Body() _body: CreateUser) { return new User(); }
  @Post() change(@Body() _body: ChangeUser) {}
}
`;

test("ports an app, keeps its comments and layout, and then has nothing left to do", () => {
  const crlf = `\uFEFF${user.replaceAll("\n", "\r\n")}`;
  const made = app({ "main.ts": main, "user.ts": crlf, "users.ts": controller });
  const { status, stdout, stderr } = made.run("wrapsmith", "migrate");
  expect([status, stderr]).toEqual([0, expect.stringContaining("Checking types")]);
  expect(made.read("src/user.ts")).toMatch(/^\uFEFF(.*\r\n)+$/);
  const ported = made.tree("src");
  expect(
    [stdout, ported["main.ts"], ported["user.ts"].replace(/\uFEFF|\r/g, "")].join("\n"),
  ).toMatchSnapshot();

  expect(made.succeed("wrapsmith", "migrate")).toBe("Ported 0 classes in 0 files, and left 0.");
  expect(made.tree("src")).toEqual(ported);
});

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

test("a class that cannot be ported is left with all that depend on it, and the report says why", () => {
  const text = `import { Body, Post } from "@nestjs/common";
import { Exclude, instanceToPlain, Type } from "class-transformer";
import { IsInt, IsOptional, IsString, validate, ValidateIf, ValidateNested } from "class-validator";
import { Far } from "./far";

const IsName = () => IsString();
declare function load(owner: unknown): void;

class Base { @IsString() name: string; }
class Inner { @IsString() name: string; }
class Conditional extends Base {
  @ValidateNested() @Type(() => Inner) inner: Inner;
  @ValidateIf((it) => it.name) @IsInt() count: number;
}
class Near extends Far {}
class Custom { @IsName() name: string; }
class Grouped { @IsString({ groups: ["a"] }) name: string; }
class Contradicted { @IsString() count: number; }
class Loaded { @IsString() name: string; }
class Validated { @IsString() name: string; }
class Used { @IsOptional() @IsString() title: string; }
class Listed { @IsString() name: string; }
class Wrapped { @IsString() name: string; }
class Hiding { @Exclude() password: string; }

load(Loaded);
void validate(new Validated());
export const length = (used: Used) => used.title.length;
export const send = (result: unknown) => instanceToPlain(result);
const Payload = () => Body();
export class Handlers {
  @Post() many(@Body() _all: Listed[]) {}
  @Post() one(@Payload() _one: Wrapped) {}
}
`;
  const far = `import { IsInt } from "class-validator";\nexport class Far { @IsInt() id: number; }\n`;
  const made = app({ "main.ts": main, "dtos.ts": text, "far.ts": far });
  const before = made.tree("src");
  expect(made.succeed("wrapsmith", "migrate", "src/dtos.ts")).toMatchSnapshot();
  expect(made.tree("src")).toEqual(before);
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
