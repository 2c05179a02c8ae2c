/** Turns one rule of class-validator into a `@Check`, or into nothing where the type checks it. */
import { Node, type SourceFile } from "ts-morph";
import { literalOf, type Declared, type Kind } from "./declared.js";
import { optionsAt, type Use } from "./decorators.js";
import { leave } from "./model.js";
import { resolved } from "./origins.js";
import { relocate } from "./relocate.js";
import { rules, type Rule } from "./rules.js";
import { spellingAt } from "./spelling.js";

export interface CheckText {
  readonly test: string;
  readonly message: string;
  /** The same as a zod schema. It imports zod, so it is spelled only if it is used. */
  readonly schema?: () => string;
}

export interface PortedRule {
  readonly checks: readonly CheckText[];
  /** It is about the items of a list. */
  readonly isEach: boolean;
  readonly demands?: Kind;
  /** All the values that pass, where they are known. */
  readonly values?: readonly unknown[];
  readonly hasOwnMessage: boolean;
}

const guards: Record<Kind, (value: string) => string> = {
  string: (value) => `typeof ${value} === "string"`,
  number: (value) => `typeof ${value} === "number"`,
  boolean: (value) => `typeof ${value} === "boolean"`,
  date: (value) => `${value} instanceof Date`,
  array: (value) => `Array.isArray(${value})`,
  object: (value) => `Object(${value}) === ${value} && !Array.isArray(${value})`,
};

/** Thrown where only class-validator itself gives a rule's verdicts or its message. */
class NeedsOriginal extends Error {}

function keep(): never {
  throw new NeedsOriginal();
}

/** Spelled for the file `to`. Undefined for a rule that class-validator has to go on running. */
export function portRule(use: Use, member: string, declared: Declared, to: SourceFile) {
  try {
    return translate(use, member, declared, to);
  } catch (error) {
    if (error instanceof NeedsOriginal) return undefined;
    throw error;
  }
}

function translate(use: Use, member: string, declared: Declared, to: SourceFile): PortedRule {
  const rule = rules[use.name] ?? keep();
  const args = argumentsOf(use, rule);
  // `@Equals(null)` admits a value that a `@Check` on a member never sees.
  const isComparison = use.name === "Equals" || use.name === "IsIn";
  if (
    isComparison &&
    use.args.slice(0, 1).some((arg) => /\b(null|undefined)\b/.test(arg.getText()))
  )
    keep();
  const arity = use.name === "Matches" ? args.length : rule.arity;
  const options = optionsAt(use, arity, ["each", "message"]);
  const isEach = options.isOn("each");
  if (use.name === "Length" && !options.get("message")) {
    // Its default message names the bound that was missed, which takes a check for each.
    const [min, max] = args.map((bound, at) => {
      const half = {
        ...use,
        name: at ? "MaxLength" : "MinLength",
        args: [bound, ...use.args.slice(2)],
      };
      return translate(half, member, declared, to);
    });
    if (min) return { ...min, checks: [...min.checks, ...(max?.checks ?? [])] };
  }
  const subject = (isEach && declared.item) || declared;
  const isLoose = subject.kind === "any" || subject.kind === "mixed";
  if (/^IsL(at|ong)itude$/.test(use.name) && subject.kind !== "number") keep();
  if (isEach && !declared.item && isLoose) keep();
  // class-validator sees the text that the declared Date is read from.
  if (subject.kind === "date" && rule === rules.IsISO8601)
    return { checks: [], isEach, hasOwnMessage: !!options.get("message") };
  if (rule.demands && !isLoose && rule.demands !== subject.kind)
    leave(`has @${use.name}, which its declared type contradicts`);

  const values = valuesOf(use);
  if (values && subject.values?.every((each) => !values.includes(each)))
    leave(`has @${use.name}, which its declared type contradicts`);
  const custom = options.get("message");
  const ported = { checks: [], isEach, demands: rule.demands, values, hasOwnMessage: !!custom };
  const isItem = subject !== declared;
  const isImplied = !!values && !!subject.values?.every((each) => values.includes(each));
  const mayBeNull = isItem && subject.isNullable;

  const spelling = spellingAt(to);
  const texts = args.map((arg) => relocate(arg, to));
  const value = isItem ? "item" : "value";
  const tests: string[] = [];
  if (rule.demands && (isLoose || mayBeNull)) tests.push(guards[rule.demands](value));
  const own =
    (!isImplied || mayBeNull) && rule.test?.(value, texts, () => spelling.name("validator"));
  if (own) tests.push(own);
  if (mayBeNull && (use.name === "IsDefined" || use.name === "IsNotEmpty"))
    tests.push(`${value} !== null`);
  const mayBeEmpty = subject.values?.includes("") ?? (isLoose || subject.kind === "string");
  if (use.name === "IsNotEmpty" && mayBeEmpty) tests.push(`${value} !== ${spelling.quote("")}`);
  if (tests.length === 0) return ported;

  const template = isEach ? `each value in ${rule.message}` : rule.message;
  const message = messageOf(use, custom ?? template, member, args, to);
  const schema =
    rule.schema && !isItem && !isLoose
      ? () => rule.schema!(spelling.name("z"), texts, message)
      : undefined;
  const check = (test: string) => ({ ...ported, checks: [{ test, message, schema }] });
  const test = tests.join(" && ");
  if (isItem) {
    const isTyped = !isLoose && !mayBeNull && ["string", "number"].includes(subject.kind);
    const type = isTyped ? subject.kind : "unknown";
    return check(`(items: ${type}[]) => items.every((item) => ${test})`);
  }
  return check(/^([\w.]+)\(value\)$/.exec(test)?.[1] ?? `(value) => ${test}`);
}

function argumentsOf(use: Use, { arity }: Rule): Node[] {
  const { name } = use;
  const args = use.args.slice(0, arity);
  const [first, second] = args;
  if (args.some(Node.isSpreadElement)) keep();
  if (
    args.some(
      (arg) => /(?<![.\w])(value|items?)\b/.test(arg.getText()) && !arg.getType().isLiteral(),
    )
  )
    keep();
  if (name === "Matches" && second && second.getType().isObject()) args.pop();
  if (name === "IsUUID" && first?.getType().isArray()) keep();
  if (name === "IsNumber") {
    // JSON has neither of the values that the other options are about.
    const places = optionsAt(use, 0, ["maxDecimalPlaces", "allowNaN", "allowInfinity"]).get(
      "maxDecimalPlaces",
    );
    if (places && !Node.isNumericLiteral(resolved(places))) keep();
    return places ? [resolved(places)] : [];
  }
  while (/^(undefined|\{\s*\})$/.test(args.at(-1)?.getText() ?? "")) args.pop();
  return args;
}

/** The values of an enum or of a constant list. */
function valuesOf({ name, args: [first] }: Use): unknown[] | undefined {
  if (!first || (name !== "IsEnum" && name !== "IsIn")) return undefined;
  const source = resolved(first);
  const types = Node.isArrayLiteralExpression(source)
    ? source.getElements().map((each) => each.getType())
    : first
        .getType()
        .getProperties()
        .map((each) => each.getTypeAtLocation(first));
  if (types.some((type) => type.isNull() || type.isUndefined())) return keep();
  const values = types.map(literalOf);
  if (values.length === 0 || values.includes(undefined)) return undefined;
  const isNumericEnum =
    !Node.isArrayLiteralExpression(source) && types.some((it) => it.isNumberLiteral());
  const names = isNumericEnum ? first.getType().getProperties() : [];
  return [...values, ...names.map((each) => each.getName())];
}

/** An expression for the message, with class-validator's tokens filled in. */
function messageOf(
  use: Use,
  source: Node | string,
  member: string,
  args: Node[],
  to: SourceFile,
): string {
  let template: string;
  if (typeof source === "string") template = source;
  else {
    const type = resolved(source).getType();
    const known = type.getLiteralValue();
    if (typeof known !== "string" && !type.isString()) keep();
    const hasTokens = /\$(value|target|property|constraint)/;
    if (typeof known !== "string" || !hasTokens.test(known)) {
      if (hasTokens.test(resolved(source).getText()) || !Node.isExpression(source)) keep();
      if (source.getSourceFile() === use.node.getSourceFile()) return relocate(source, to);
    }
    template = typeof known === "string" ? known : keep();
  }
  if (/\$(value|target)/.test(template)) keep();

  // Text and expressions take turns.
  const parts = [""];
  for (const piece of template.replaceAll("$property", () => member).split(/(\$constraint\d)/)) {
    const index = /^\$constraint(\d)$/.exec(piece)?.[1];
    const arg = index ? args[use.name === "IsEnum" ? 0 : Number(index) - 1] : undefined;
    const known = arg ? shown(use, arg) : piece;
    if (known !== undefined) parts.push(parts.pop()! + known);
    else if (use.name === "IsEnum" || use.name === "IsIn")
      parts.push(`Object.values(${relocate(arg!, to)}).join(", ")`, "");
    else parts.push(relocate(arg!, to), "");
  }
  if (parts.length === 1) return spellingAt(to).quote(parts[0]!);
  const spelled = parts.map((part, at) =>
    at % 2
      ? `\${${part}}`
      : JSON.stringify(part)
          .slice(1, -1)
          .replace(/`|\$\{/g, "\\$&"),
  );
  return `\`${spelled.join("")}\``;
}

/** How a literal argument reads in a message. A named one stays a name, since it may change. */
function shown(use: Use, arg: Node): string | undefined {
  if (Node.isArrayLiteralExpression(arg)) return valuesOf(use)?.join(", ");
  if (Node.isRegularExpressionLiteral(arg) || /^(-?[\d.]+|true|false)$/.test(arg.getText()))
    return arg.getText();
  return Node.isStringLiteral(arg) ? arg.getLiteralText() : undefined;
}
