/**
 * Decides where each of a member's rules goes. A `@Check` on a member sees only a value that is
 * present and not null, so what needs more becomes a `@Check` on the class.
 *
 *     @ValidateIf((it) => it.isCompany) @IsEmail() mail?: string;
 *     @Check(when("mail", [(it) => it.isCompany], [validator.isEmail, "mail must be an email"]))
 */
import type { Decorator, PropertyDeclaration, SourceFile } from "ts-morph";
import { portRule, type PortedRule } from "./checks.js";
import { conditionsOf, conditionTexts } from "./conditions.js";
import { reachOf } from "./custom.js";
import { describe } from "./declared.js";
import { isCheck, optionsAt, type Use } from "./decorators.js";
import { leave } from "./model.js";
import { optionsOf } from "./origins.js";
import { isLax, mayBeMissing, type Presence } from "./presence.js";
import { relocate } from "./relocate.js";
import { spellingAt } from "./spelling.js";

/** The decorators of class-validator that apply to a member, inherited ones too. */
export interface Applying {
  readonly uses: readonly Use[];
  /** `PartialType` has made it optional. */
  readonly isPartial: boolean;
  /** The member is inherited without its custom rules, which its base has as a check of the class. */
  readonly needsClassRule?: boolean;
}

export interface MemberRules extends Presence {
  readonly ported: readonly PortedRule[];
  /** The rules that class-validator goes on running. */
  readonly kept: readonly Use[];
  readonly mayWait: boolean;
  /** It has a condition that the declared type cannot say. */
  readonly isConditional: boolean;
  /** The decorators that take the place of each rule. */
  readonly onMember: ReadonlyMap<Decorator, readonly string[]>;
  readonly onClass: readonly string[];
}

export function memberRules(
  member: PropertyDeclaration,
  applying: Applying,
  to: SourceFile,
): MemberRules {
  const { uses, isPartial } = applying;
  const name = member.getSymbol()?.getName() ?? member.getName();
  const declared = describe(member.getType());
  const spelling = spellingAt(to);
  const check = (text: string) => `@${spelling.name("Check")}(${text})`;

  const conditions = conditionsOf(uses, name, isPartial);
  const isConditional = conditions.others.length > 0;
  const isNested = uses.some((use) => use.name === "ValidateNested");
  for (const use of uses)
    if (!isCheck(use) && use.name !== "ValidateIf") optionsAt(use, 0, ["each", "message"]);
  if (uses.some((use) => use.name === "ValidatePromise")) leave("has @ValidatePromise");
  if (isConditional && isNested) leave("has @ValidateNested under a condition");

  const ported = new Map<Use, PortedRule>();
  const kept: Use[] = [];
  for (const use of uses.filter(isCheck)) {
    const rule = portRule(use, name, declared, to);
    if (rule) ported.set(use, rule);
    else kept.push(use);
  }
  if (kept.some(({ args }) => args.some((arg) => optionsOf(arg)?.has("groups"))))
    leave("has a rule with the option groups");
  const reaches = kept.map(({ node }) => reachOf(node.getExpression()));
  const mayWait = reaches.some((each) => each.mayWait);
  const run = (
    helper: "memberRule" | "classRule",
    first: readonly string[],
    rules: readonly Use[],
  ) => {
    const texts = rules.map(({ node }) => relocate(node.getExpression(), to));
    const validate = spelling.name(mayWait ? "validate" : "validateSync");
    return check(
      `${spelling.name(helper)}(${[spelling.quote(name), validate, ...first, ...texts].join(", ")})`,
    );
  };

  // Every ported rule refuses a missing value. A custom one may not, and its declared type tells.
  const mayLack = member.hasQuestionToken() || member.hasInitializer() || isLax(member);
  const asksValidator =
    ported.size === 0 &&
    kept.length > 0 &&
    mayLack &&
    !(conditions.skipsMissing && conditions.skipsNull);
  const isUnchecked = ported.size + kept.length === 0;
  const takesMissing = conditions.skipsMissing || isUnchecked || isConditional || asksValidator;
  const takesNull =
    conditions.skipsNull || (isUnchecked && !isNested) || isConditional || asksValidator;

  const onMember = new Map<Decorator, string[]>();
  const onClass: string[] = [];
  // A `?` lets both pass, so a rule that takes only one of the two needs the class to refuse the other.
  const admitsNull = takesMissing || isLax(member);
  const admitsMissing = takesMissing || mayBeMissing(member);
  const isTooLax = (admitsNull && !takesNull) || (admitsMissing && !takesMissing);
  if (isConditional ? ported.size > 0 : isTooLax) {
    const tests = [...(isConditional ? ported.values() : [])].flatMap(({ checks }) =>
      checks.map(({ test, message }) => `[${test}, ${message}]`),
    );
    const skipsMissing = conditions.skipsMissing || isUnchecked;
    const list = `[${conditionTexts({ ...conditions, skipsMissing }, to).join(", ")}]`;
    onClass.push(
      check(`${spelling.name("when")}(${[spelling.quote(name), list, ...tests].join(", ")})`),
    );
  }
  for (const [use, { checks }] of isConditional ? [] : ported)
    onMember.set(
      use.node,
      checks.map(({ test, message, schema }) => check(schema?.() ?? `${test}, ${message}`)),
    );

  const needsObject = isConditional || asksValidator || reaches.some((it) => it.readsObject);
  if (kept.length > 0 && (needsObject || applying.needsClassRule)) {
    const guards = conditionTexts(conditions, to).map(
      (text) => `${spelling.name("ValidateIf")}(${text})`,
    );
    onClass.push(run("classRule", guards, kept));
  } else for (const use of kept) onMember.set(use.node, [run("memberRule", [], [use])]);

  return {
    takesMissing,
    takesNull,
    ported: [...ported.values()],
    kept,
    mayWait,
    isConditional,
    onMember,
    onClass,
  };
}
