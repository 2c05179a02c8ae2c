import { groupsOf } from "../compiled/chain.js";
import type { Class } from "../converters/token.js";
import { Code, fail } from "../errors.js";
import type { Placed } from "../members/layers.js";
import type { Member } from "../members/member.js";
import { deepest, tooDeep } from "../rules/messages.js";

/** One annotation on one member. */
export interface Use {
  readonly member: Member;
  readonly args: readonly unknown[];
  /** The place of its class in the chain. */
  readonly depth: number;
  /** Its place among all uses of the annotation, which generated elements switch on. */
  readonly index: number;
}

/** The class that a binding is being linked for, and where in the wrapper the binding stands. */
export interface Scope {
  readonly owner: Class;
  readonly chain: readonly Placed[];
  /** The members of each class in the chain, base first. */
  readonly groups: readonly (readonly Member[])[];
  /** The `named` decorators that the build looked for. */
  readonly spellings: readonly string[];
  readonly path: readonly string[];
  /** Inside an element, the member that it stands for. */
  readonly self?: Use | undefined;
  /** The class is only being checked as it is defined, so no code of the framework's runs yet. */
  readonly isTrial?: boolean;
}

export function scopeOf(prototype: object, chain: readonly Placed[]): Scope {
  const spellings = chain.at(-1)?.layer.compiled?.spellings ?? [];
  const owner = prototype.constructor;
  return { owner, chain, groups: groupsOf(chain, prototype), spellings, path: [] };
}

export function enter(scope: Scope, name: PropertyKey): Scope {
  if (scope.path.length === deepest) fail(Code.TooDeep, tooDeep(where(scope)));
  return { ...scope, path: [...scope.path, String(name)] };
}

/** Names the wrapper member, the class and the member, to open a message. */
export function where({ owner, path }: Scope, member?: Member): string {
  const suffix = member ? `.${String(member.name)}` : "";
  return `"${path.join(".")}" of ${owner.name || "(anonymous)"}${suffix}`;
}

export function selfOf(scope: Scope, kind: string): Use {
  return (
    scope.self ??
    fail(Code.BadArgument, `${where(scope)}: ${kind}() with no annotation belongs in an element.`)
  );
}
