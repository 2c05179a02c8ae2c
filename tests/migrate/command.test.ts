import { app, controller, main, user } from "./app";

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

test("a class that cannot be ported is left with all that depend on it, and the report says why", () => {
  const text = `import { Body, Post } from "@nestjs/common";
import { Exclude, instanceToPlain, Transform, Type } from "class-transformer";
import { IsInt, IsNotEmpty, IsOptional, IsString, validate, ValidateNested } from "class-validator";
import { Far } from "./far";

const IsName = () => (Math.random() > 0.5 ? IsString() : IsOptional());
declare function load(owner: unknown): void;

class Base { @IsString() name: string; }
class Inner { @IsString() name: string; }
class Counted extends Base {
  @ValidateNested() @Type(() => Inner) inner: Inner;
  @IsInt() count: Set<number>;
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
class Signed { @Transform(({ value }) => Promise.resolve(value)) url: string; }
class First { @IsNotEmpty() name: string; }
class Second extends First { @IsString() name = ""; }
class Third extends Second {}

load(Loaded);
void validate(new Validated());
export const length = ({ title }: Used) => title.length;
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

test("conditions, custom validators and composed decorators are ported, also after a git install", () => {
  const rules = `import { applyDecorators } from "@nestjs/common";
import { IsString, Matches, ValidateBy } from "class-validator";
export const word = /^\\w+$/;
export const IsWord = (message = "One word") => applyDecorators(IsString(), Matches(word, { message }));
export const IsEven = () => ValidateBy({ name: "even", validator: { validate: (n: number) => n % 2 === 0 } });
`;
  const dtos = `import { plainToInstance, Transform, Type } from "class-transformer";
import { IsEmail, IsInt, IsOptional, IsString, ValidateIf, ValidateNested } from "class-validator";
import { IsEven, IsWord } from "./rules.js";

export class Team {
  @IsWord()
  name: string;

  @IsInt()
  @IsEven()
  size: number;

  @ValidateIf((team) => team.size > 2) // Small teams have no office.
  @IsEmail()
  office: string;

  @ValidateIf((_, value) => value !== null) @IsString() coach: string;
  @IsString() motto?: string;
}

export class Search {
  @IsOptional()
  @Transform(({ value }) => (value ? plainToInstance(Team, JSON.parse(value)) : undefined))
  @ValidateNested()
  @Type(() => Team)
  like?: Team;
}

export class Left {
  @IsWord("Not a word") name: Set<string>;
}

export const draft: Team = { name: "a", size: 2, office: "", coach: "" };
export const domainOf = (team: Team) => team.office.split("@")[1];
`;
  const change = `import { PartialType } from "@nestjs/swagger";
import { Team } from "../dtos.js";

export class Change extends PartialType(Team) {}
`;
  const made = app({
    "rules.ts": rules,
    "dtos.ts": `\uFEFF${dtos.replaceAll("\n", "\r\n")}`,
    "more/change.ts": change,
    "teams.ts": `import { Get, Query, ValidationPipe } from "@nestjs/common";
      import { Search } from "./dtos.js";
      export class Teams { @Get() find(@Query(ValidationPipe) _search: Search) {} }`,
  });
  made.write({ "package.json": { dependencies: { wrapsmith: "*" } } });
  const report = made.succeed("wrapsmith", "migrate");
  const ported = made.tree("src");
  expect(ported["dtos.ts"]).toMatch(/^\uFEFF(.*\r\n)+$/);
  expect(
    [
      report,
      ported["teams.ts"],
      ported["dtos.ts"].replace(/\uFEFF|\r/g, ""),
      made.read("src/more/change.ts"),
    ].join("\n"),
  ).toMatchSnapshot();

  expect(made.succeed("wrapsmith", "migrate")).toContain(
    "Ported 0 classes in 0 files, and left 1.",
  );
  expect(made.tree("src")).toEqual(ported);
});
