/**
 * A member that a subclass declares again. In class-validator its own rules replace the inherited
 * ones, if it has any. In a `@Json` class its checks come on top of them.
 */
import { isCheck, usesOn, type Use } from "./decorators.js";
import type { Inherited } from "./heritage.js";
import { leave } from "./model.js";
import { isLax } from "./presence.js";

export const isSame = (one: Use, other: Use) => one.node.getText() === other.node.getText();

const refusesEmpty = ({ name, args }: Use) =>
  args.length === 0
    ? ["IsEmail", "IsMongoId", "IsUrl", "IsUUID"].includes(name)
    : name === "MinLength" && args.length === 1 && Number(args[0]?.getText()) > 0;

/** The inherited decorators that still apply. It leaves the class where the two would disagree. */
export function stillApplying(
  own: readonly Use[],
  { member, via, isRedeclared }: Inherited,
): Use[] {
  const refuse = (text: string) => leave(`is declared again, ${text}`);
  if (isRedeclared) refuse("for the second time");
  const all = usesOn(member);
  if (own.some((use) => use.isRule) && !all.some((use) => use.isRule))
    refuse("over a member without rules");
  if (isLax(member) && !via.includes("partial") && own.some((use) => use.name === "IsOptional"))
    refuse("as optional");
  for (const use of all) {
    if (own.some((each) => isSame(each, use))) continue;
    if (!use.isRule) refuse(`without the inherited @${use.name}`);
    if (use.name === "IsNotEmpty" && own.some(refusesEmpty)) continue;
    if (isCheck(use) && own.some(isCheck)) refuse(`with rules that replace @${use.name}`);
  }
  return all.filter((use) => use.isRule);
}
