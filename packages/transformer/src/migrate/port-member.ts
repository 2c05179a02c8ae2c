/**
 * Ports one member, and names each way in which it then behaves differently.
 *
 *     @IsOptional() @IsInt() age: number;
 *     @Field() @Check(Number.isInteger, "age must be an integer number") age?: number;
 */
import { Node, type GetAccessorDeclaration, type PropertyDeclaration } from "ts-morph";
import type { PortedRule } from "./checks.js";
import { classesIn, describe, requireJsonType, type Declared } from "./declared.js";
import { allDecoratorsOf, isJsonClass, mayBeOld, usesOn } from "./decorators.js";
import type { Use } from "./decorators.js";
import { fieldOptions, type Context } from "./field-options.js";
import { memberRules, type MemberRules } from "./member-rules.js";
import { leave, replace, type Port } from "./model.js";
import { portPresence } from "./presence.js";
import { applyingTo, isSame } from "./redeclared.js";
import { insertBefore, remove, spellingAt } from "./spelling.js";

type Member = PropertyDeclaration | GetAccessorDeclaration;
type Differs = (text: string) => void;

export function portMember(member: Member, subject: string, context: Context, port: Port): void {
  const uses = usesOn(member);
  const { role, inherited } = context;
  const isGetter = Node.isGetAccessorDeclaration(member);
  const applying = isGetter ? undefined : applyingTo(member, inherited);
  const all = [...(applying?.uses ?? []), ...uses.filter((use) => !use.isRule)];
  const differs: Differs = (text) => port.differences.push({ subject, text });
  const hasRule = all.some((use) => use.isRule);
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
  requireJsonType(type, member, spellOutObject(member, port));
  for (const each of classesIn(type, member)) port.needs.add(each);
  const declared = describe(type);
  const field = fieldOptions(uses, declared, context, differs);
  if (inherited && usesOn(inherited.member).some((use) => use.name === "Transform"))
    differs("its @Transform ran once for each declaration, and now runs once");
  if (role.isSent && field.encode !== "false" && /\b(any|unknown)\b/.test(type.getText()))
    differs(
      "may hold anything, and it is now an error to send an object of a class that is not @Json",
    );
  if (field.decode !== "false" && member.getDecorator("ApiHideProperty"))
    differs("may now be listed by Swagger: before version 12, @ApiHideProperty records nothing");
  if (hasRule && (field.decode === "false" || field.groups))
    leave("has rules, and is not always read");
  if (isDropped && !isGetter) {
    field.decode = "false";
    differs("has no rule, so it is not read, and forbidNonWhitelisted no longer refuses it");
  }

  const rules = isGetter ? undefined : memberRules(member, applying!, member.getSourceFile());
  const { carried = { onMember: [], onClass: [] } } = context;
  const isRead = !isGetter && field.decode !== "false" && (role.isDecoded || !role.isSent);
  if (isRead && rules && hasRule) {
    portPresence(member, rules, port, differs);
    port.checks.push(...rules.onClass.filter((each) => !carried.onClass.includes(each)));
    compare(all, rules.ported, declared, differs);
    compareText(all, declared, context, differs);
    describeRules(rules, all, declared, context, differs);
    if (member.hasInitializer() && [...rules.onMember.values()].flat().length > 0)
      differs("the rules no longer run on its default");
  } else if (isRead && role.isDecoded) {
    portPresence(member, { takesMissing: true, takesNull: true }, port, differs);
    differs("has no rule, and was passed through: now its declared type is checked");
  }

  const spelling = spellingAt(member);
  const options = Object.entries(field).flatMap(([key, text]) => (text ? `${key}: ${text}` : []));
  const annotation = `@${spelling.name("Field")}(${options.length ? `{ ${options.join(", ")} }` : ""})`;
  const checksOf = (use: Use) =>
    carried.onMember.some((each) => isSame(each, use)) ? [] : (rules?.onMember.get(use.node) ?? []);
  const first = [
    annotation,
    ...all.filter(({ node }) => node.getParent() !== member).flatMap(checksOf),
  ];
  if (uses.length === 0)
    port.edits.push(insertBefore(member, first.join(spelling.gapBefore(member))));
  for (const [index, use] of uses.entries()) {
    const text = [...(index === 0 ? first : []), ...checksOf(use)].join(
      spelling.gapBefore(use.node),
    );
    port.edits.push(text ? replace(use.node, text) : remove(use.node));
  }
}

/** `object` is no JSON type. This spells out what it admitted, and gives whether there was any. */
function spellOutObject(member: Member, port: Port): boolean {
  const written = Node.isPropertyDeclaration(member) ? member.getTypeNode() : undefined;
  const all = written ? [written, ...written.getDescendants()].filter(Node.isObjectKeyword) : [];
  for (const each of all) {
    const text = "Record<string, any> | any[]";
    port.edits.push(replace(each, Node.isArrayTypeNode(each.getParent()) ? `(${text})` : text));
  }
  return all.length > 0;
}

/** Names what follows from conditions, from checks of the class, and from rules that are kept. */
function describeRules(
  { ported, kept, mayWait, isConditional, takesMissing, onClass }: MemberRules,
  uses: readonly Use[],
  declared: Declared,
  { role }: Context,
  differs: Differs,
): void {
  if (isConditional) differs("its declared type is now checked even where its condition is false");
  if (onClass.length > 0)
    differs("a check of the class has rules of it, and runs only once all members have passed");
  if (kept.length === 0) return;
  const isConverted = uses.some(({ name }) => name === "Type" || name === "Transform");
  if ((declared.item ?? declared).kind === "date" && !isConverted)
    leave("has a custom rule that saw text, and would now see a Date");
  if (mayWait && role.isCalled) leave("has a rule that may give a promise, which decode refuses");
  differs("class-validator still runs a rule of it, so keep that package");
  if (ported.length === 0 && !takesMissing)
    differs("a missing value or null is refused by its declared type, and not put to its rule");
}

/** Names what the declared type refuses and the rules let pass, and the other way round. */
function compare(
  uses: readonly Use[],
  rules: readonly PortedRule[],
  declared: Declared,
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
}

/** Names how the pipe now reads text, where that is not how class-transformer did. */
function compareText(
  uses: readonly Use[],
  declared: Declared,
  { role, settings }: Context,
  differs: Differs,
): void {
  const isConverted = uses.some((use) => use.name === "Type");
  const isFreeText = declared.kind === "string" && !declared.values && !isConverted;
  if (settings.convertsImplicitly && role.isDecoded && !(declared.item ?? declared).owner)
    differs(
      "is converted by the rules of coerce, and no longer by String(), Number() or Boolean()",
    );
  else if (role.isQuery && !isFreeText && declared.kind !== "any")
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
