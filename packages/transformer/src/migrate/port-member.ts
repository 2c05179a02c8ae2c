/**
 * Ports one member, and names each way in which it then behaves differently.
 *
 *     @IsOptional() @IsInt() age: number;
 *     @Field() @Check(Number.isInteger, "age must be an integer number") age?: number;
 */
import { Node, type GetAccessorDeclaration, type PropertyDeclaration } from "ts-morph";
import { portRule, type PortedRule } from "./checks.js";
import { classesIn, describe, requireJsonType, type Declared } from "./declared.js";
import {
  allDecoratorsOf,
  isJsonClass,
  isCheck,
  mayBeOld,
  optionsAt,
  usesOn,
} from "./decorators.js";
import type { Use } from "./decorators.js";
import { fieldOptions, type Context } from "./field-options.js";
import { leave, replace, type Port } from "./model.js";
import { portPresence } from "./presence.js";
import { isSame, stillApplying } from "./redeclared.js";
import { insertBefore, remove, spellingAt } from "./spelling.js";

type Member = PropertyDeclaration | GetAccessorDeclaration;
type Differs = (text: string) => void;

export function portMember(member: Member, subject: string, context: Context, port: Port): void {
  const uses = usesOn(member);
  const { role, inherited } = context;
  const earlier = inherited ? stillApplying(uses, inherited) : [];
  const all = [...earlier, ...uses];
  const differs: Differs = (text) => port.differences.push({ subject, text });
  const hasRule = all.some((use) => use.isRule);
  const isGetter = Node.isGetAccessorDeclaration(member);
  if (isGetter && uses.length === 0) return;
  if (isGetter && uses.some((use) => use.name !== "Expose")) leave("is a getter with rules");
  if (Node.isComputedPropertyName(member.getNameNode())) leave("has a computed name");

  const isDropped = !hasRule && role.isWhitelisted;
  if (isDropped && !isGetter && member.hasInitializer())
    differs("keeps its default, which the pipe dropped");
  if (isDropped && !role.isSent) {
    differs("has no rule, so the pipe dropped it: it gets no @Field, and is not read or sent");
    port.edits.push(...uses.map(({ node }) => remove(node)));
    return;
  }

  const type = member.getType();
  requireJsonType(type, member);
  for (const each of classesIn(type, member)) port.needs.add(each);
  const declared = describe(type);
  const field = fieldOptions(uses, declared, context, differs);
  if (inherited && usesOn(inherited.member).some((use) => use.name === "Transform"))
    differs("its @Transform ran once for each declaration, and now runs once");
  if (hasRule && (field.decode === "false" || field.groups))
    leave("has rules, and is not always read");
  if (isDropped && !isGetter) {
    field.decode = "false";
    differs("has no rule, so it is not read, and forbidNonWhitelisted no longer refuses it");
  }

  const ported = new Map<Use, PortedRule>();
  for (const use of all) {
    if (isCheck(use)) ported.set(use, portRule(use, member.getName(), declared));
    else if (use.isRule) optionsAt(use, 0, ["each", "message"]);
  }
  const isRead = !isGetter && field.decode !== "false" && (role.isDecoded || !role.isSent);
  if (isRead && hasRule) {
    const has = (name: string) => all.some((use) => use.name === name);
    const rules = [...ported.values()];
    const isOptional = has("IsOptional") || !!inherited?.via.includes("partial");
    const takesMissing = isOptional || rules.length === 0;
    const takesNull = isOptional || (takesMissing && !has("ValidateNested"));
    portPresence(member, { takesMissing, takesNull }, port, differs);
    compare(all, rules, declared, context, differs);
    if (member.hasInitializer() && rules.some((rule) => rule.checks.length > 0))
      differs("the rules no longer run on its default");
  } else if (isRead && role.isDecoded) {
    portPresence(member, { takesMissing: true, takesNull: true }, port, differs);
    differs("has no rule, and was passed through: now its declared type is checked");
  }

  const spelling = spellingAt(member);
  const options = Object.entries(field).flatMap(([key, text]) => (text ? `${key}: ${text}` : []));
  const annotation = `@${spelling.name("Field")}(${options.length ? `{ ${options.join(", ")} }` : ""})`;
  if (uses.length === 0) port.edits.push(insertBefore(member, annotation));
  for (const [index, use] of uses.entries()) {
    const isInherited = earlier.some((each) => isSame(each, use));
    const checks = isInherited ? [] : (ported.get(use)?.checks ?? []);
    const texts = index === 0 ? [annotation, ...checks] : checks;
    const text = texts.join(spelling.gapBefore(use.node));
    port.edits.push(text ? replace(use.node, text) : remove(use.node));
  }
}

/** Names what the declared type refuses and the rules let pass, and the other way round. */
function compare(
  uses: readonly Use[],
  rules: readonly PortedRule[],
  declared: Declared,
  { role, settings }: Context,
  differs: Differs,
): void {
  const has = (name: string) => uses.some((use) => use.name === name);
  const inner = declared.item ?? declared;
  if (has("ValidateNested")) {
    if (!inner.owner || !has("Type")) leave("has @ValidateNested without a @Type of one class");
    if (
      !isJsonClass(inner.owner) &&
      !allDecoratorsOf(inner.owner).some(mayBeOld) &&
      !inner.owner.getExtends()
    )
      leave("has @ValidateNested on a class without rules");
  } else if (inner.owner) {
    differs(
      `had no @ValidateNested, and was passed through: now it is checked as ${inner.owner.getName()}, and other keys are dropped`,
    );
    return;
  }

  if (inner.kind === "date" && has("Type") && (has("IsDateString") || has("IsISO8601")))
    leave("is made a Date, and then has to be text");
  const whole = rules.filter((rule) => !rule.isEach);
  const items = rules.filter((rule) => rule.isEach);
  const isExact =
    isDemanded(declared, whole) && (!declared.item || isDemanded(declared.item, items));
  if (inner.kind === "date" && !has("Type") && !has("Transform"))
    differs(
      "is now a Date, read from an RFC 3339 date or a time with its zone, where it stayed text",
    );
  else if (inner.kind === "date") differs("takes only an RFC 3339 date, or a time with its zone");
  else if (!isExact && inner.owner) differs("no longer takes a list for an object, or the reverse");
  else if (!isExact && inner.kind === "object" && inner.isNarrow)
    differs("was passed through: now its declared type is checked, and other keys are dropped");
  else if (!isExact) differs("its declared type is stricter than its rules, and is now checked");

  if (rules.some((rule) => rule.hasOwnMessage))
    differs("a missing value, or one of another type, gets Wrapsmith's message and not its own");
  const isRead = ["number", "boolean"].includes(inner.kind) || !!declared.item;
  if (settings.convertsImplicitly && role.isDecoded && !inner.owner)
    differs(
      "is converted by the rules of coerce, and no longer by String(), Number() or Boolean()",
    );
  else if (role.isQuery && (isRead || (inner.kind === "string" && (inner.values || has("Type")))))
    differs(`in a query, its text is read by the rules of coerce, and "" counts as missing`);
}

/** Whether the rules refuse all that the type does, items aside. */
function isDemanded(declared: Declared, rules: readonly PortedRule[]): boolean {
  if (declared.kind === "any") return true;
  if (declared.isNarrow && !declared.owner) return false;
  const fits = (value: unknown) =>
    declared.values?.includes(value) ?? typeof value === declared.kind;
  return rules.some(
    ({ demands, values }) => values?.every(fits) ?? (!declared.values && demands === declared.kind),
  );
}
