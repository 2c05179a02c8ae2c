// Makes DTOs with class-validator's decorators from a seed, and good and damaged payloads for them.
const fc = require("fast-check");

const uuid = "3f2c1a9e-5b7d-4c8e-9a1b-2c3d4e5f6a7b";

/** `[declared type, a value that passes, ...decorators]`. `$` stands for the options. */
const scalars = [
  ["string", "ab", "IsString($)"],
  ["string", "ab", "IsString($)", "IsNotEmpty($)"],
  ["string", "ab", "IsNotEmpty($)"],
  ["string", "ab", "IsDefined($)", "MinLength(2, $)"],
  ["string", "ab", "MaxLength(limit, $)"],
  ["string", "ab", "Length(2, 3, $)"],
  ["string", "ab", "Matches(/^a/g, $)"],
  ["string", "Ab", 'Matches("^a", "i", $)'],
  ["string", "a@b.co", "IsEmail({}, $)"],
  ["string", "a@b", "IsEmail({ require_tld: false }, $)"],
  ["string", "https://b.co", "IsUrl(undefined, $)"],
  ["string", uuid, 'IsUUID("4", $)'],
  ["string", "507f1f77bcf86cd799439011", "IsMongoId($)"],
  ["string", "#fff", "IsHexColor($)"],
  ["string", "2024-05-06", "IsDateString({ strict: true }, $)"],
  ["string", "12", "IsNumberString({}, $)"],
  ["string", "true", "IsBooleanString($)"],
  ["string", "ab", "IsAlpha(undefined, $)", "IsLowercase($)"],
  ["string", "ab", 'IsIn(["ab", "x"], $)'],
  ["string", "red", "IsEnum(Colour, $)"],
  ["Colour", "red", "IsEnum(Colour, $)"],
  ["Colour", "red", "IsString($)"],
  ["Level", 1, "IsEnum(Level, $)"],
  ['"ab" | "x"', "ab", "IsIn(names, $)"],
  ['"ab" | "x"', "ab", 'IsIn(["ab"], $)'],
  ["number", 2, "IsNumber({}, $)"],
  ["number", 2, "IsInt($)", "Min(1, $)", "Max(limit, $)"],
  ["number", 2, "IsPositive($)"],
  ["number", -1, "IsNegative($)"],
  ["number", 1.5, "IsNumber({ maxDecimalPlaces: 1 }, $)"],
  ["number", 1.5, "IsLatitude($)"],
  ["number", 2, "Type(() => Number)", "IsInt($)"],
  ["boolean", true, "IsBoolean($)"],
  ["boolean", true, "Equals(true, $)"],
  ["boolean", true, "Type(() => Boolean)", "IsBoolean($)"],
  ["Date", "2024-05-06T07:08:09Z", "Type(() => Date)", "IsDate($)"],
  // Custom validators, and rules that only class-validator can run.
  ["string", "ab", "IsShort($)"],
  ["string", "ab", "IsString($)", "IsShort($)"],
  ["string", "ab", 'StartsWith("a", $)'],
  ["string", "ab", "IsNotEmpty($)", "Validate(IsFree, $)"],
  ["number", 2, "IsInt($)", "Validate(Divides, [4], $)"],
  ["string", "ab", "IsString($)", 'DiffersFrom("mode", $)'],
  ["string", "ab", 'IsNotIn(["x"], $)'],
  ["string", "de", "IsISO6391($)"],
  // Composed decorators.
  ["string", "ab", "Name(3, $)"],
  ["string", "ab", "Code($)"],
];
const others = [
  ["string | number", "ab", "IsString($)"],
  ["string | number", 2, "IsNotEmpty($)"],
  ["string | null", "a@b.co", "IsEmail({}, $)"],
  ["any", 2, "Min(1, $)"],
  ["unknown", 2, "Allow()"],
  ["object", { a: 1 }, "IsObject($)"],
  ["string | object", "ab", "IsNotEmpty($)"],
  ["Record<string, any>", { a: 1 }, "IsObject($)"],
  ["string", " ab", "Transform(({ value }) => value?.trim?.() ?? value)", "MaxLength(2, $)"],
  ["string", "AB", "Transform(lower)", "IsString($)"],
  ["number", "2", "Type(() => Number)", "Transform((it) => it.value && it.value * 2)", "Min(3, $)"],
  ["string", "ab", 'MaxLength(2, { message: "$value is long" })'],
  ["string", "ab", "MinLength(2, { message: ({ value }) => `${value} is short` })"],
  ["string", " AB", "Text({ isLower: true, max: 3 })"],
  ["string", "ab", "Text({ mayLack: true })"],
  ["string", "ab", "Text()"],
  ["string", "ab"],
];
const listRules = ["ArrayNotEmpty()", "ArrayMaxSize(1)", "ArrayMinSize(1)", "ArrayUnique()"];

/** `#` stands for the member's name. */
const conditions = [
  '(it) => it.mode === "on"',
  "isOn",
  "(_, value) => value !== null",
  "(_, value) => value !== undefined",
  "(it) => it.# != null",
  '(it) => it.# !== ""',
];

const damaged = [
  ...[undefined, null, "", " ", "ab", "abcd", "x", "😀😀", "red", "Low", "2", "a@b", uuid],
  ...["2024-02-30", "May 6, 2024", 0, 1, -1, 1.5, 1.25, 100, 2 ** 60, true, false, {}, { a: 1 }],
  ...[[], [[]], [null], [""], [2], ["ab", "ab"]],
];

/** The project's own decorators, in a file of their own. */
const decorators = `import { applyDecorators } from "@nestjs/common";
import { Transform } from "class-transformer";
import { IsOptional, IsString, Matches, MaxLength, registerDecorator, ValidateBy, ValidatorConstraint } from "class-validator";
import type { ValidationArguments, ValidationOptions } from "class-validator";

@ValidatorConstraint({ async: true })
export class IsFree {
  async validate(value: unknown) { return value !== "x"; }
  defaultMessage() { return "$value is taken"; }
}
@ValidatorConstraint()
export class Divides {
  validate(value: number, { constraints }: ValidationArguments) { return constraints[0] % value === 0; }
  defaultMessage() { return "$property must divide $constraint1"; }
}
export function IsShort(options?: ValidationOptions) {
  return (prototype: object, key: string | symbol) => {
    const propertyName = String(key);
    const validator = { validate: (value: unknown) => typeof value !== "string" || value.length < 3 };
    registerDecorator({ target: prototype.constructor, propertyName, validator, options: { message: "Too long", ...options } });
  };
}
export const StartsWith = (start: string, options?: ValidationOptions) =>
  ValidateBy({ name: "startsWith", validator: { validate: (value) => String(value).startsWith(start) } }, options);
export const DiffersFrom = (other: string, options?: ValidationOptions) =>
  ValidateBy({ name: "differs", validator: { validate: (value, args) => value !== (args!.object as any)[other] } }, options);

const letters = /^[a-z]*$/;
export const longest = 2;
export const Name = (max: number, options?: ValidationOptions) => applyDecorators(IsString(options), MaxLength(max, options));
export function Code(options: ValidationOptions = {}) {
  return applyDecorators(Name(longest, options), Matches(letters, { ...options }), IsShort(options));
}
export function Text({ max = 2, isLower, mayLack }: { max?: number; isLower?: boolean; mayLack?: boolean } = {}) {
  const all = [IsString(), MaxLength(max)];
  if (mayLack) all.push(IsOptional());
  if (isLower === true) {
    all.push(Transform(({ value }) => value?.toLowerCase?.() ?? value));
  }
  return applyDecorators(...all);
}
`;
const own = [...decorators.matchAll(/^export \w+ ([A-Z]\w+)/gm)].map(([, name]) => name);

const head = `import { OmitType, PartialType, PickType } from "@nestjs/mapped-types";
import { Transform, Type } from "class-transformer";
import { ${[
  ...new Set(
    [...scalars, ...others]
      .flatMap((each) => each.slice(2))
      .concat(listRules, "IsArray", "IsAscii", "IsOptional", "ValidateIf", "ValidateNested")
      .map((each) => each.split("(")[0])
      .filter((name) => !["Type", "Transform", ...own].includes(name)),
  ),
].join(", ")} } from "class-validator";
import { ${own.join(", ")} } from "./decorators";

const isOn = (it: { mode?: string }) => it.mode === "on";
enum Colour { Red = "red", Blue = "blue" }
enum Level { Low, High }
const limit = 3;
const names = ["ab", "x"] as const;
const lower = ({ value }: { value: any }) => (typeof value === "string" ? value.toLowerCase() : value);
`;

/** Conditions and custom validators read this member. */
const mode = "  @IsOptional() @IsString() mode?: string;";

/** `source` is `"body"` or `"query"`. */
function generate(seed, count, source) {
  // Nest's pipe would refuse every payload of a query class with a member that wants more than text.
  const fits = ([, good, ...rules]) =>
    source === "body" || typeof good === "string" || rules.some((it) => it.startsWith("Type"));
  const dice = fc.sample(fc.noBias(fc.nat(9999)), { seed, numRuns: count * 120 });
  const pick = (list) => list[dice.pop() % list.length];
  const oneIn = (n) => dice.pop() % n === 0;
  const classes = [];

  function member(owner, name) {
    const inner = classes.length > 0 && oneIn(8) ? pick(classes) : undefined;
    const nested = inner && [
      inner.name,
      goodOf(inner),
      "ValidateNested($)",
      `Type(() => ${inner.name})`,
    ];
    const isOther = !inner && oneIn(5);
    let [type, good, ...rules] = nested || pick((isOther ? others : scalars).filter(fits));
    const isList = !isOther && oneIn(4);
    const message = !inner && oneIn(5) && 'message: "$property is wrong"';
    const options = [isList && "each: true", message].filter(Boolean).join(", ");
    rules = rules.map((rule) =>
      rule.replace(/(, )?\$\)/, (_, comma = "") => (options ? `${comma}{ ${options} })` : ")")),
    );
    if (isList) {
      [type, good] = [`(${type})[]`, [good]];
      rules.push(oneIn(3) ? pick(listRules) : "IsArray()");
    }
    const isOptional = rules.length > 0 && oneIn(3);
    if (isOptional) rules.splice(oneIn(2) ? 0 : rules.length, 0, "IsOptional()");
    const condition = !inner && rules.length > 0 && oneIn(5) && pick(conditions);
    if (condition) rules.unshift(`ValidateIf(${condition.replace("#", name)})`);
    const hasDefault =
      rules.length > 0 &&
      ["string", "number", "boolean"].includes(type) &&
      typeof good === type &&
      oneIn(6);
    const mark = isOptional !== oneIn(5) ? "?" : hasDefault ? "" : "!";
    const decorators = rules
      .map((rule) => `@${rule}`)
      .concat("")
      .join(pick([" ", "\n  "]));
    const text = `  ${decorators}${name}${mark}: ${type}${hasDefault ? ` = ${JSON.stringify(type === "string" && oneIn(3) ? "" : good)}` : ""};`;
    return { owner, name, good, text, inner, type, rules };
  }

  for (let index = 0; index < count; index++) {
    const name = `Dto${index}`;
    const base = classes.length > 0 && oneIn(3) ? pick(classes) : undefined;
    const [first, ...rest] = base?.members ?? [];
    const [heritage, inherited] = base
      ? pick([
          // A subclass would bring back the rules that its base replaced, and migrate leaves such a class.
          ...(base.hasReplaced ? [] : [[base.name, base.members]]),
          [`PartialType(${base.name})`, base.members],
          [`PickType(${base.name}, ["${first.name}"] as const)`, [first]],
          [`PartialType(OmitType(${base.name}, ["${first.name}"]))`, rest],
        ])
      : [undefined, []];
    const own = ["a", "b", "c"].map((letter) => member(name, letter + index));
    if (!base) own.push({ owner: name, name: "mode", good: "on", text: mode, rules: [] });
    const again = base && inherited.findLast((each) => each.name !== "mode");
    if (again?.type === "string" && again.rules.length > 0 && !/Transform|Text/.test(again.text)) {
      const rules = pick([
        ["IsOptional()"],
        [...again.rules, "IsOptional()", "IsAscii()"],
        ["IsOptional()", "IsString()"],
        ['ValidateIf((it) => it.mode === "on")', "IsAscii()"],
      ]);
      const text = `  ${rules.map((rule) => `@${rule} `).join("")}${again.name}${/^Partial/.test(heritage) ? "?" : "!"}: string;`;
      own.push({ ...again, owner: name, text, rules: [...again.rules, ...rules] });
    }
    const members = [...new Map([...inherited, ...own].map((each) => [each.name, each])).values()];
    const text = `export class ${name}${base ? ` extends ${heritage}` : ""} {\n${own.map((each) => each.text).join("\n")}\n}\n`;
    classes.push({ name, text, members, hasReplaced: own.at(-1).name === again?.name });
  }
  const dtos = [head, ...classes.map((each) => each.text)].join("\n");
  return { files: { dtos, decorators }, classes };
}

const goodOf = ({ members }) => Object.fromEntries(members.map(({ name, good }) => [name, good]));

/** Each differs from a good payload in one `member`. Some also make the conditions false. */
function payloadsOf(dto) {
  const good = goodOf(dto);
  const changed = dto.members.flatMap((member) => {
    const bases = /mode|isOn/.test(member.rules.join()) ? [good, { ...good, mode: "x" }] : [good];
    return [...damaged, [member.good], member.good[0]].flatMap((value) =>
      bases.map((base) => ({ member, payload: { ...base, [member.name]: value } })),
    );
  });
  return [{ payload: good }, { payload: { ...good, extra: 1 } }, ...changed];
}

/** As a query parser gives it: every scalar is text. */
const asQuery = (payload) =>
  JSON.parse(JSON.stringify(payload), (_, value) =>
    typeof value === "object" && value !== null ? value : String(value ?? ""),
  );

module.exports = { asQuery, generate, payloadsOf };
