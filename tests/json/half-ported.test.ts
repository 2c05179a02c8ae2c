import { compile, refuses } from "../harness";
import { head } from "./load";

const options = { experimentalDecorators: true };

test("a decorator that a @Json class does not read is a warning", () => {
  const source = `${head} import { IsEmail as Mail } from "class-validator"; import * as ct from "class-transformer";
    @Json class User { @Field() @Mail() email!: string; @Field() @ct.Exclude() password!: string; }
    class Admin extends User { @Mail() backup?: string; }
    class Old { @Mail() email!: string; }`;
  const { diagnostics, warnings } = compile(source, "compiled", { options });
  expect(diagnostics).toEqual([]);
  expect(warnings.match(/TS87043: .*? where \w+/g)).toEqual([
    "TS87043: @Mail of class-validator has no effect where User",
    "TS87043: @Exclude of class-transformer has no effect where User",
    "TS87043: @Mail of class-validator has no effect where Admin",
  ]);
});

refuses(
  "Nest's mapped type of a @Json class",
  {
    "nest.d.ts": `declare module "@nestjs/mapped-types" {
      export function PartialType<T>(source: new () => T): new () => Partial<T>;
      export function OmitType<T, K extends keyof T>(source: new () => T, keys: K[]): new () => Omit<T, K>; }`,
    "main.ts": `${head} import { OmitType, PartialType } from "@nestjs/mapped-types";
      @Json class User { @Field() email!: string; }
      class Admin extends User {}
      class Old { email!: string; }
      class OldChange extends PartialType(Old) {}
      class Change extends PartialType(OmitType(Admin, ["email"])) {}
      @Json class Marked extends PartialType(User) {}`,
  },
  [
    [87044, "OmitType(Admin", "Change would have none of the members of Admin"],
    [87044, "PartialType(User", "Use partial()"],
  ],
  { plain: false, options },
);
