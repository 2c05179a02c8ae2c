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
];
const others = [
  ["string | number", "ab", "IsString($)"],
  ["string | number", 2, "IsNotEmpty($)"],
  ["string | null", "a@b.co", "IsEmail({}, $)"],
  ["any", 2, "Min(1, $)"],
  ["unknown", 2, "Allow()"],
  ["Record<string, any>", { a: 1 }, "IsObject($)"],
  ["string", " ab", "Transform(({ value }) => value?.trim?.() ?? value)", "MaxLength(2, $)"],
  ["string", "AB", "Transform(lower)", "IsString($)"],
  ["number", "2", "Type(() => Number)", "Transform((it) => it.value && it.value * 2)", "Min(3, $)"],
  ["string", "ab"],
];
const listRules = ["ArrayNotEmpty()", "ArrayMaxSize(1)", "ArrayMinSize(1)", "ArrayUnique()"];

const damaged = [
  ...[undefined, null, "", " ", "ab", "abcd", "x", "😀😀", "red", "Low", "2", "a@b", uuid],
  ...["2024-02-30", "May 6, 2024", 0, 1, -1, 1.5, 1.25, 100, 2 ** 60, true, false, {}, { a: 1 }],
  ...[[], [[]], [null], [""], [2], ["ab", "ab"]],
];

const head = `import { OmitType, PartialType, PickType } from "@nestjs/mapped-types";
import { Transform, Type } from "class-transformer";
import { ${[
  ...new Set(
    [...scalars, ...others]
      .flatMap((each) => each.slice(2))
      .concat(listRules, "IsArray(", "IsAscii(", "IsOptional(", "ValidateNested(")
      .map((each) => each.split("(")[0])
      .filter((name) => name !== "Type" && name !== "Transform"),
  ),
].join(", ")} } from "class-validator";

enum Colour { Red = "red", Blue = "blue" }
enum Level { Low, High }
const limit = 3;
const names = ["ab", "x"] as const;
const lower = ({ value }: { value: any }) => (typeof value === "string" ? value.toLowerCase() : value);
`;

function generate(seed, count) {
  const dice = fc.sample(fc.noBias(fc.nat(9999)), { seed, numRuns: count * 100 });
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
    let [type, good, ...rules] = nested || pick(isOther ? others : scalars);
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
    const base = classes.length > 0 && oneIn(4) ? pick(classes) : undefined;
    const [first, ...rest] = base?.members ?? [];
    const [heritage, inherited] = base
      ? pick([
          [base.name, base.members],
          [`PartialType(${base.name})`, base.members],
          [`PickType(${base.name}, ["${first.name}"] as const)`, [first]],
          [`PartialType(OmitType(${base.name}, ["${first.name}"]))`, rest],
        ])
      : [undefined, []];
    const own = ["a", "b", "c"].map((letter) => member(name, letter + index));
    const again = base && inherited.at(-1);
    if (
      again?.owner === base?.name &&
      again?.type === "string" &&
      !again.isAgain &&
      again.rules.length > 0 &&
      !/Transform/.test(again.text)
    ) {
      const rules = oneIn(2) ? ["IsOptional()"] : [...again.rules, "IsOptional()", "IsAscii()"];
      const mayBeOptional =
        /^Partial/.test(heritage) ||
        (again.rules.includes("IsOptional()") && again.text.includes("?:"));
      const text = `  ${rules.map((rule) => `@${rule} `).join("")}${again.name}?: string;`;
      if (mayBeOptional) own.push({ ...again, owner: name, text, isAgain: true });
    }
    const members = [...new Map([...inherited, ...own].map((each) => [each.name, each])).values()];
    const text = `export class ${name}${base ? ` extends ${heritage}` : ""} {\n${own.map((each) => each.text).join("\n")}\n}\n`;
    classes.push({ name, text, members });
  }
  return { source: [head, ...classes.map((each) => each.text)].join("\n"), classes };
}

const goodOf = ({ members }) => Object.fromEntries(members.map(({ name, good }) => [name, good]));

/** Each differs from the good payload in one `member`. */
function payloadsOf(dto) {
  const good = goodOf(dto);
  const changed = dto.members.flatMap((member) =>
    [...damaged, [member.good], member.good[0]].map((value) => ({
      member,
      payload: { ...good, [member.name]: value },
    })),
  );
  return [{ payload: good }, { payload: { ...good, extra: 1 } }, ...changed];
}

module.exports = { generate, payloadsOf };
