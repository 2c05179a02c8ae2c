/** Checks what a member gives against what the wrapper returns, through its converter if any. */
import type { Binding, Conversion } from "../model/marker.js";
import type { Read, Target } from "../model/plan.js";
import { messages, type Message } from "../model/problems.js";
import { chooseConverter } from "../model/rules.js";
import { primitiveOf, type Token, type Type } from "../model/types.js";
import { where, type Scope } from "./scope.js";

export interface Giving {
  readonly binding: Binding;
  readonly target: Target;
  /** What the member gives, and what the wrapper needs. */
  readonly given: Type;
  readonly needed: Type;
}

export function fitsResult({ types }: Scope, given: Type, needed: Type): boolean {
  return types.text(needed) === "void" || types.fits(given, needed);
}

export function resultProblem(giving: Giving, scope: Scope): Message | undefined {
  const { binding, given, needed } = giving;
  const { types } = scope;
  // A concrete subclass fixes the type, and is checked then.
  if (scope.origin.isAbstract && types.isTypeParameter(given)) return undefined;
  if (!binding.result) return fitsResult(scope, given, needed) ? undefined : misfit(giving, scope);
  for (const each of types.alternatives(given)) {
    const problem = conversionProblem({ ...giving, given: each }, binding.result, scope);
    if (problem) return problem;
  }
  return undefined;
}

function misfit({ binding, target, given, needed }: Giving, scope: Scope): Message {
  const { types } = scope;
  return messages.misfit(where(scope, binding, target), types.text(given), types.text(needed));
}

function conversionProblem(giving: Giving, conversion: Conversion, scope: Scope) {
  const { types } = scope;
  const { given, needed } = giving;
  const { token: target, pairs } = conversion;
  const category = types.category(given);
  const unless = (passes: boolean) => (passes ? undefined : misfit(giving, scope));
  if (!target || !pairs || category === "any" || category === "never") return undefined;
  if (category === "null") return unless(fitsResult(scope, given, needed));

  const promised = types.promised(given);
  if (promised && target.name !== "Promise") {
    const isLoose = fitsResult(scope, given, needed) && !types.promised(needed);
    const wanted = types.alternatives(needed).flatMap((each) => types.promised(each) ?? []);
    const inner = isLoose ? types.any : wanted[0];
    return inner
      ? resultProblem({ ...giving, given: promised, needed: inner }, scope)
      : unless(false);
  }

  const choose = (lineage: Token["lineage"]) => chooseConverter(pairs, lineage, target.id);
  const sources = [target, ...pairs.map(({ source }) => source)].filter(
    ({ lineage }) => choose(lineage).kind !== "missing",
  );
  const place = where(scope, giving.binding, giving.target);
  if (category === "void") {
    const isConverted = choose(["void"]).kind === "convert";
    if (!isConverted && fitsResult(scope, given, needed)) return undefined;
    if (!isConverted) return messages.noConverter(place, "Void", target.name);
  } else {
    const token = types.token(given);
    const choice = token && choose(token.lineage);
    // A member that is declared with a base class may hold any subclass.
    if (choice?.kind === "missing" && !sources.some(({ lineage }) => lineage.includes(token!.id))) {
      return messages.noConverter(place, token!.name, target.name, choice.subclasses);
    }
    const hasClassSource = sources.some((each) => !isPlain(each));
    if (!token && !hasClassSource && !types.isTypeParameter(given)) {
      return messages.noToken(place, types.text(given), target.name);
    }
  }
  if (fitsResult(scope, target.instance, needed)) return undefined;
  return messages.misfitTarget(place, target.name, types.text(needed));
}

function isPlain(token: Token): boolean {
  return token.id === "void" || !!primitiveOf(token);
}

/**
 * A member that always holds one primitive type gets its converter chosen now. For any other, the
 * runtime looks at each value.
 */
export function planResult({ binding, target, given }: Giving, { types }: Scope): Read["result"] {
  if (!binding.result) return undefined;
  const { member } = target;
  const source = member.isAssigned ? primitiveOf(types.token(given)) : undefined;
  const isSettled = types.alternatives(given).every((each) => types.category(each) === source);
  if (!source || !isSettled) return { source: undefined };
  const { token, pairs } = binding.result;
  const choice = token && pairs && chooseConverter(pairs, types.token(given)!.lineage, token.id);
  return choice?.kind === "pass" ? undefined : { source };
}
