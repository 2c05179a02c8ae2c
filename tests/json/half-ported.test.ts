import { compile, refuses } from "../harness";
import { head } from "./load";

const options = { experimentalDecorators: true };

test.each(["compiled", "compiled, TypeScript 7"])(
  "a decorator that a @Json class does not read is a warning: %s",
  (mode) => {
    const files = {
      "rules.ts": `export { IsInt } from "class-validator"; export const Own: PropertyDecorator = () => {};`,
      "main.ts": `${head} import { IsEmail as Mail } from "class-validator"; import * as ct from "class-transformer";
      import { IsInt, Own } from "./rules";
      @Json class User { @Field() @Mail() email!: string; @Field() @ct.Exclude() password!: string; }
      class Admin extends User { @Mail() backup?: string; @IsInt() @Own level = 1; }
      class Old { @Mail() email!: string; }
      @Json class OnOld extends Old {} class Below extends OnOld {}`,
    };
    const { diagnostics, warnings } = compile(files, mode, { options });
    expect(diagnostics).toEqual([]);
    expect(warnings.match(/TS87043: .*? where \w+/g)).toEqual([
      "TS87043: @Mail of class-validator has no effect where User",
      "TS87043: @Exclude of class-transformer has no effect where User",
      "TS87043: @Mail of class-validator has no effect where Admin",
      "TS87043: @IsInt of class-validator has no effect where Admin",
      "TS87043: The decorators of class-validator on Old have no effect where OnOld",
    ]);
  },
);

refuses(
  "Nest's mapped type of a @Json class",
  {
    "nest.d.ts": `declare module "@nestjs/mapped-types" {
      export function PartialType<T>(source: new () => T): new () => Partial<T>;
      export function OmitType<T, K extends keyof T>(source: new () => T, keys: K[]): new () => Omit<T, K>; }`,
    "mappers.ts": `export { OmitType } from "@nestjs/mapped-types";`,
    "main.ts": `${head} import { PartialType } from "@nestjs/mapped-types"; import { OmitType } from "./mappers";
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
