/**
 * Spells a template literal type, or `Uppercase` and the like, as a regular expression with the `u`
 * flag. It follows the checker, which never backtracks: a placeholder ends where the text after it
 * first occurs, so `${string}-${number}` does not admit "a-b-1".
 */
import type ts from "typescript";
import type { Type } from "../../../model/types.js";
import type { Reader } from "../../program/reader.js";
import { opaque, real } from "../../program/type-reader.js";

/** Spells one character of a placeholder, from the inside of a character class. */
type Character = (members: string) => string;

const anything = "\\s\\S";

const placeholders: Readonly<Record<string, (one: Character) => string>> = {
  string: (one) => `${one(anything)}*`,
  // Any text that `Number` reads as finite, blanks too. An exponent of 308 or more may not be.
  number(one) {
    const [digit, blank, point] = [one("0-9"), one("\\s"), one(".")];
    const small = `${one("0")}*(?:${digit}{1,2}|${one("12")}${digit}{2}|${one("3")}${one("0")}${one("0-7")})`;
    const exponent = `${one("eE")}(?:${one("\\-")}${digit}+|${one("+")}?${small})`;
    const decimal = `${one("+\\-")}?(?:${digit}+(?:${point}${digit}*)?|${point}${digit}+)(?:${exponent})?`;
    return `(?:${blank}*(?:${decimal}|${prefixed(one)})${blank}*|${blank}+)`;
  },
  bigint: (one) => `${one("\\-")}?(?:${one("0")}|${one("1-9")}${one("0-9")}*|${prefixed(one)})`,
  Uppercase: (one) => `${one("\\P{CWU}")}*`,
  Lowercase: (one) => `${one("\\P{CWL}")}*`,
  Capitalize: (one) => `(?:${one("\\P{CWU}")}${one(anything)}*)?`,
  Uncapitalize: (one) => `(?:${one("\\P{CWL}")}${one(anything)}*)?`,
};

/** A placeholder that is directly followed by another takes exactly one character. */
const singles: Readonly<Record<string, string>> = {
  string: anything,
  number: "0-9\\s",
  bigint: "0-9",
  Uppercase: "\\P{CWU}",
  Lowercase: "\\P{CWL}",
  Capitalize: "\\P{CWU}",
  Uncapitalize: "\\P{CWL}",
};

function prefixed(one: Character): string {
  const bases = [`${one("xX")}${one("0-9a-fA-F")}+`, `${one("oO")}${one("0-7")}+`];
  return `${one("0")}(?:${bases.join("|")}|${one("bB")}${one("01")}+)`;
}

const plain: Character = (members) => (/^(\w|\\s)$/.test(members) ? members : `[${members}]`);

function escaped(text: string): string {
  return text
    .replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&")
    .replace(/[^ -~]/gu, (each) => `\\u{${each.codePointAt(0)!.toString(16)}}`);
}

/** Without anchors. Undefined where a placeholder is open, or is itself more than one of the above. */
export function patternOf(reader: Reader, type: Type): string | undefined {
  const { types, compiler } = reader;
  const isTemplate = types.has(type, "TemplateLiteral");
  const texts = isTemplate ? (real(type) as ts.TemplateLiteralType).texts : ["", ""];
  const holes = isTemplate ? compiler.partsOf(real(type)).map(opaque) : [type];

  let pattern = escaped(texts[0]!);
  for (const [at, hole] of holes.entries()) {
    const name = placeholderOf(reader, hole);
    if (!name) return undefined;
    const next = texts[at + 1]!;
    const short: Character = (members) =>
      new RegExp(`^[${members}]`, "u").test(next)
        ? `(?:(?!${escaped(next)})${plain(members)})`
        : plain(members);
    const isLast = at === holes.length - 1;
    pattern +=
      !isLast && !next ? plain(singles[name]!) : placeholders[name]!(isLast ? plain : short);
    pattern += escaped(next);
  }
  return pattern;
}

function placeholderOf({ types, compiler }: Reader, hole: Type): string | undefined {
  // The checker admits no literal for a branded placeholder, so the brand is left aside.
  const [only, ...others] = types.intersected(hole).filter((each) => !types.has(each, "Object"));
  if (!only || others.length > 0) return undefined;
  if (types.has(only, "String", "Any")) return "string";
  if (types.has(only, "Number")) return "number";
  if (types.has(only, "BigInt")) return "bigint";
  const operand = types.has(only, "StringMapping") && opaque(compiler.operandOf(real(only)));
  const name = operand && types.has(operand, "String", "Any") && real(only).getSymbol()?.name;
  return name && Object.hasOwn(placeholders, name) ? name : undefined;
}
