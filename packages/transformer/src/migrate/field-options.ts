/** Works out the options of a member's `@Field` from its class-transformer decorators. */
import type { Declared } from "./declared.js";
import { optionsAt, type Use } from "./decorators.js";
import type { Inherited } from "./heritage.js";
import { leave, type PipeSettings, type Role } from "./model.js";
import { classOf } from "./origins.js";
import type { Carried } from "./redeclared.js";
import { afterConversion, converter, typeTarget, valueFunction } from "./transforms.js";

export interface Context {
  readonly role: Role;
  readonly settings: PipeSettings;
  /** The class has `@Exclude()`, so that only members with `@Expose()` count. */
  readonly isOptIn: boolean;
  /** The member of the same name in a base. */
  readonly inherited?: Inherited;
  readonly carried?: Carried;
}

/** The text of each option. */
export interface FieldOptions {
  key?: string;
  groups?: string;
  decode?: string;
  encode?: string;
}

const directions = ["toClassOnly", "toPlainOnly"];
const builtIns: Record<string, string> = { string: "String", number: "Number", boolean: "Boolean" };
const scalars = Object.keys(builtIns);

export function fieldOptions(
  uses: readonly Use[],
  declared: Declared,
  { role, settings, isOptIn }: Context,
  differs: (text: string) => void,
): FieldOptions {
  const [expose, exclude, type, transform] = ["Expose", "Exclude", "Type", "Transform"].map(
    (name) => {
      const found = uses.filter((use) => use.name === name);
      return found.length > 1 ? leave(`has more than one @${name}`) : found[0];
    },
  );
  const field: FieldOptions = {};
  const inner = declared.item ?? declared;

  const target = type && typeTarget(type);
  const conversion = target?.getText().toLowerCase();
  if (target && classOf(target)) {
    if (classOf(target) !== inner.owner) leave("has a @Type that is not its declared class");
  } else if (conversion && conversion !== inner.kind) {
    leave("has a @Type that is not its declared type");
  } else if (conversion === "object" || conversion === "array") {
    leave(`has @Type(() => ${target?.getText()})`);
  } else if (target && conversion && scalars.includes(conversion)) {
    // A pipe reads the numbers and strings of a query by itself.
    const isCoerced = role.isQuery && !role.isBody && conversion !== "boolean";
    if (!isCoerced) field.decode = converter(target.getText(), declared);
    if (role.isSent) differs(`is sent as it is, and no longer through ${target.getText()}()`);
  }

  if (transform) {
    const options = optionsAt(transform, 1, directions);
    const run = valueFunction(transform, inner.owner);
    const isIn = !options.isOn("toPlainOnly");
    // class-transformer converts first, and hands the result to the function.
    const isScalar = scalars.includes(declared.kind);
    const isImplicit = settings.convertsImplicitly && role.isDecoded && !declared.item;
    const first = !isScalar
      ? undefined
      : (target?.getText() ??
        (isImplicit && !declared.isNullable ? builtIns[declared.kind] : undefined));
    const isConverted = !!type || (isImplicit && declared.kind === "date");
    if (inner.owner ? role.isSent : isIn && isConverted && !first)
      leave("has a @Transform that gets a value which class-transformer has converted");
    if (isIn && expose && role.isDecoded)
      leave("has @Expose, under which its @Transform runs on a missing value too");
    if (isIn) field.decode = first ? afterConversion(first, run) : run;
    if (!options.isOn("toClassOnly") && (!isIn || role.isSent)) field.encode = run;
    differs("its @Transform no longer runs on null, and what it throws is an issue");
  }

  if (expose) {
    const options = optionsAt(expose, 0, ["name", "groups"]);
    const [key, groups] = [options.get("name"), options.get("groups")];
    if ([key, groups].some((it) => it && it.getSourceFile() !== expose.node.getSourceFile()))
      leave("has @Expose with options from another file");
    field.key = key?.getText();
    field.groups = groups?.getText();
    if (key && role.isDecoded) differs("is read from its exposed name only");
  } else if (isOptIn) {
    field.decode = field.encode = "false";
  }
  if (exclude) {
    const options = optionsAt(exclude, 0, directions);
    const [isIn, isOut] = directions.map(options.isOn);
    if (isIn || !isOut) field.decode = "false";
    if (isOut || !isIn) field.encode = "false";
  }
  return field;
}
