/** What each decorator of class-validator demands, and the code that gives the same verdicts. */
import type { Kind } from "./declared.js";

export interface Rule {
  /** The kind of value that passes. A declared type of that kind checks it. */
  readonly demands?: Kind;
  /** How many arguments come before the options. */
  readonly arity: number;
  /** class-validator's default, with its tokens. */
  readonly message: string;
  /** What remains to check once the kind is right. */
  readonly test?: (
    value: string,
    args: readonly string[],
    validator: () => string,
  ) => string | undefined;
  /** The same test as a zod schema, which also shows in a JSON Schema. */
  readonly schema?: (z: string, args: readonly string[], message: string) => string;
}

const must = (text: string) => `$property must ${text}`;
const kind = (demands: Kind, text: string): Rule => ({ demands, arity: 0, message: must(text) });

/** class-validator calls the same function of `validator`, with the same arguments. */
const text = (name: string, arity: number, message: string): Rule => ({
  demands: "string",
  arity,
  message: must(message),
  test: (value, args, validator) => `${validator()}.${name}(${[value, ...args].join(", ")})`,
});

/** Not zod's `min` and `max`, since `validator` counts a surrogate pair as one character. */
const length = (bounds: readonly string[], message: string): Rule => ({
  demands: "string",
  arity: bounds.length,
  message: must(`be ${message} characters`),
  test: (value, args, validator) =>
    `${validator()}.isLength(${value}, { ${args.map((arg, at) => `${bounds[at]}: ${arg}`).join(", ")} })`,
});

const bound = (method: string, operator: string, message: string, fixed?: string): Rule => ({
  demands: "number",
  arity: fixed ? 0 : 1,
  message: must(message),
  test: (value, [limit = fixed]) => `${value} ${operator} ${limit}`,
  schema: (z, [limit = fixed], shown) => `${z}.number().${method}(${limit}, ${shown})`,
});

const size = (method: string, operator: string, message: string, fixed?: string): Rule => ({
  demands: "array",
  arity: fixed ? 0 : 1,
  message,
  test: (value, [limit = fixed]) => `${value}.length ${operator} ${limit}`,
  schema: (z, [limit = fixed], shown) => `${z}.array(${z}.unknown()).${method}(${limit}, ${shown})`,
});

/** It demands no kind, since the text of a number passes too. */
const coordinate = (name: string, pair: (value: string) => string): Rule => ({
  arity: 0,
  message: must(`be a ${name} string or number`),
  test: (value, _, validator) => `${validator()}.isLatLong(${pair(value)})`,
});

const oneOf = (list: string | undefined, value: string) =>
  `Object.values<unknown>(${list}).includes(${value})`;
const isoDate = text("isISO8601", 1, "be a valid ISO 8601 date string");
const longer = "longer than or equal to $constraint1";

export const rules: Readonly<Record<string, Rule>> = {
  IsString: kind("string", "be a string"),
  IsBoolean: kind("boolean", "be a boolean value"),
  IsDate: kind("date", "be a Date instance"),
  IsArray: kind("array", "be an array"),
  IsObject: kind("object", "be an object"),
  IsNumber: {
    ...kind("number", "be a number conforming to the specified constraints"),
    arity: 1,
    test: (value, [places]) =>
      places && `(String(${value}).split(".")[1] ?? "").length <= ${places}`,
  },
  IsLatitude: coordinate("latitude", (value) => `\`\${${value}},0\``),
  IsLongitude: coordinate("longitude", (value) => `\`0,\${${value}}\``),
  IsInt: { ...kind("number", "be an integer number"), test: (it) => `Number.isInteger(${it})` },
  IsDefined: { arity: 0, message: "$property should not be null or undefined" },
  IsNotEmpty: { arity: 0, message: "$property should not be empty" },
  IsEnum: {
    arity: 1,
    message: must("be one of the following values: $constraint2"),
    // As in class-validator, the names of a numeric enum pass too.
    test: (value, [entity]) => oneOf(entity, value),
  },
  IsIn: {
    arity: 1,
    message: must("be one of the following values: $constraint1"),
    test: (value, [list]) => oneOf(list, value),
  },
  Equals: {
    arity: 1,
    message: must("be equal to $constraint1"),
    test: (value, [other]) => `${value} === ${other}`,
  },

  Min: bound("gte", ">=", "not be less than $constraint1"),
  Max: bound("lte", "<=", "not be greater than $constraint1"),
  IsPositive: bound("gt", ">", "be a positive number", "0"),
  IsNegative: bound("lt", "<", "be a negative number", "0"),

  ArrayNotEmpty: size("min", ">=", "$property should not be empty", "1"),
  ArrayMinSize: size("min", ">=", must("contain at least $constraint1 elements")),
  ArrayMaxSize: size("max", "<=", must("contain no more than $constraint1 elements")),
  ArrayUnique: {
    demands: "array",
    arity: 0,
    message: "All $property's elements must be unique",
    test: (value) => `new Set(${value}).size === ${value}.length`,
  },

  MinLength: length(["min"], longer),
  MaxLength: length(["max"], "shorter than or equal to $constraint1"),
  Length: length(["min", "max"], `${longer} and shorter than or equal to $constraint2`),
  Matches: text("matches", 2, "match $constraint1 regular expression"),
  Contains: text("contains", 1, "contain a $constraint1 string"),
  IsAlpha: text("isAlpha", 1, "contain only letters (a-zA-Z)"),
  IsAlphanumeric: text("isAlphanumeric", 1, "contain only letters and numbers"),
  IsAscii: text("isAscii", 0, "contain only ASCII characters"),
  IsBase64: text("isBase64", 1, "be base64 encoded"),
  IsBooleanString: text("isBoolean", 0, "be a boolean string"),
  IsCreditCard: text("isCreditCard", 0, "be a credit card"),
  IsDateString: isoDate,
  IsEmail: text("isEmail", 1, "be an email"),
  IsFQDN: text("isFQDN", 1, "be a valid domain name"),
  IsHexadecimal: text("isHexadecimal", 0, "be a hexadecimal number"),
  IsHexColor: text("isHexColor", 0, "be a hexadecimal color"),
  IsIP: text("isIP", 1, "be an ip address"),
  IsISO31661Alpha2: text("isISO31661Alpha2", 0, "be a valid ISO31661 Alpha2 code"),
  IsISO8601: isoDate,
  IsJSON: text("isJSON", 0, "be a json string"),
  IsJWT: text("isJWT", 0, "be a jwt string"),
  IsLocale: text("isLocale", 0, "be locale"),
  IsLowercase: text("isLowercase", 0, "be a lowercase string"),
  IsMobilePhone: text("isMobilePhone", 2, "be a phone number"),
  IsMongoId: text("isMongoId", 0, "be a mongodb id"),
  IsNumberString: text("isNumeric", 1, "be a number string"),
  IsPort: text("isPort", 0, "be a port"),
  IsSemVer: text("isSemVer", 0, "be a Semantic Versioning Specification"),
  IsStrongPassword: {
    ...text("isStrongPassword", 1, ""),
    message: "$property is not strong enough",
  },
  IsUppercase: text("isUppercase", 0, "be uppercase"),
  IsUrl: text("isURL", 1, "be a URL address"),
  IsUUID: text("isUUID", 1, "be a UUID"),
};
