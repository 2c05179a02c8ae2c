/**
 * A member that a subclass declares again. In class-validator its own rules replace the inherited
 * ones of the same sort. In a `@Json` class its checks come on top of them.
 */
import type { PropertyDeclaration } from "ts-morph";
import { isCheck, isCondition, usesOn, type Use } from "./decorators.js";
import type { Inherited } from "./heritage.js";
import { memberRules, type Applying } from "./member-rules.js";
import { leave } from "./model.js";

export const isSame = (one: Use, other: Use) => one.node.getText() === other.node.getText();

const sortOf = (use: Use) =>
  isCondition(use) ? "condition" : isCheck(use) && use.name !== "IsDefined" ? "check" : use.name;

/** The rules of a declaration, with the inherited ones that it does not replace. */
export function applyingTo(member: PropertyDeclaration, inherited?: Inherited): Applying {
  const own = usesOn(member).filter((use) => use.isRule);
  if (!inherited) return { uses: own, isPartial: false };
  const earlier = applyingThrough(inherited);
  const sorts = own.map(sortOf);
  return {
    uses: [...earlier.uses.filter((use) => !sorts.includes(sortOf(use))), ...own],
    isPartial: earlier.isPartial && !sorts.includes("condition"),
  };
}

export function applyingThrough({ member, via, earlier }: Inherited): Applying {
  const { uses, isPartial } = applyingTo(member, earlier);
  return { uses, isPartial: isPartial || via.includes("partial") };
}

/**
 * Only a class's own rules replace inherited ones. Its subclass gets those of every ancestor, so a
 * rule that was replaced applies again there.
 */
export function revivesRules(
  { member, via, earlier }: Inherited,
  own?: PropertyDeclaration,
): boolean {
  if (!earlier || via.length > 0) return false;
  const [above, now] = [applyingThrough(earlier), applyingTo(member, earlier)];
  const sorts = own ? usesOn(own).map(sortOf) : [];
  const isOptional = now.isPartial || now.uses.some(({ name }) => name === "IsOptional");
  if (above.isPartial && !isOptional && !sorts.includes("condition")) return true;
  return above.uses.some(
    (use) => !sorts.includes(sortOf(use)) && !now.uses.some((it) => isSame(it, use)),
  );
}

const refusesEmpty = ({ name, args }: Use) =>
  args.length === 0
    ? ["IsEmail", "IsMongoId", "IsUrl", "IsUUID"].includes(name)
    : name === "MinLength" && args.length === 1 && Number(args[0]?.getText()) > 0;

/** The checks that a member has from its base, and so need not repeat. */
export interface Carried {
  readonly onMember: readonly Use[];
  readonly onClass: readonly string[];
}

/**
 * Undefined where the base would refuse what class-validator took. The class then has to omit the
 * member from its base. `hasClassChecks` is false below a mapped type.
 */
export function carriedTo(
  member: PropertyDeclaration,
  inherited: Inherited,
  hasClassChecks: boolean,
): Carried | undefined {
  const refuse = (text: string) => leave(`is declared again, ${text}`);
  const own = usesOn(member);
  const [applying, through] = [applyingTo(member, inherited), applyingThrough(inherited)];
  if (applying.uses.length > 0 && through.uses.length === 0) refuse("over a member without rules");
  for (const use of usesOn(inherited.member))
    if (!use.isRule && !own.some((each) => isSame(each, use)))
      refuse(`without the inherited @${use.name}`);

  const file = member.getSourceFile();
  const now = memberRules(member, applying, file);
  const declared = memberRules(
    inherited.member,
    applyingTo(inherited.member, inherited.earlier),
    file,
  );
  const before = memberRules(inherited.member, through, file);
  const onClass = hasClassChecks ? before.onClass : [];
  const onMember = through.uses.filter(({ node }) => declared.onMember.get(node)?.length);
  const stillHolds = (use: Use) =>
    applying.uses.some((each) => isSame(each, use) && now.onMember.has(each.node)) ||
    (use.name === "IsNotEmpty" && !now.isConditional && own.some(refusesEmpty));
  const isWider =
    !through.isPartial &&
    ((now.takesMissing && !before.takesMissing) || (now.takesNull && !before.takesNull));
  const agrees = onMember.every(stillHolds) && onClass.every((each) => now.onClass.includes(each));
  return agrees && !isWider ? { onMember, onClass } : undefined;
}
