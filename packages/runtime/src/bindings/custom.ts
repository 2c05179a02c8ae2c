import type { Annotation } from "../annotations/annotation.js";
import type { Class } from "../converters/token.js";
import { nameOf, published, typeOf, type MemberType, type Run } from "../members/member.js";
import { reader, writer } from "./access.js";
import { binding, leaf, type Binding, type None } from "./binding.js";
import { listedUses } from "./candidates.js";
import type { Scope, Use } from "./scope.js";

/** An annotated member, as {@link custom} code sees it. */
export interface MemberInfo<Args = readonly unknown[]> {
  /** Without `#`. */
  readonly name: string;
  readonly kind: "field" | "accessor" | "method";
  readonly isStatic: boolean;
  readonly annotation: string;
  readonly args: Args;
  /** Undefined where plain mode was not told the type. */
  readonly type: MemberType | undefined;
  /** Reads the value, or calls the method. */
  readonly get: (origin: object, ...args: unknown[]) => unknown;
  readonly set: (origin: object, value: unknown) => void;
}

/** The class that {@link custom} code is prepared for. */
export interface ClassInfo {
  readonly name: string;
  readonly class: Class;
  /** The members that carry an annotation, in the order of {@link listOf}. */
  membersWith<Args>(annotation: Annotation<string, Args>): readonly MemberInfo<Args>[];
}

/** The type of a {@link custom} binding. */
export interface CustomBinding<Signature> extends Binding<"custom", undefined, None, None> {
  readonly "~signature"?: Signature;
}

/**
 * Runs your own code, prepared once for each class.
 *
 * @example
 * ```ts
 * count: custom((info) => {
 *   const count = info.membersWith(Property).length;
 *   return () => count;
 * })
 * ```
 */
export function custom<Args extends unknown[], Result, Origin extends object = object>(
  prepare: (info: ClassInfo) => (origin: Origin, ...args: Args) => Result,
): CustomBinding<(...args: Args) => Result> {
  // Elements are linked one by one, and all of a class's share one preparation.
  const prepared = new WeakMap<object, Run>();
  return binding(leaf("custom", {}), (self, scope) => {
    const run = prepared.get(scope.groups) ?? (prepare(classInfo(self, scope)) as unknown as Run);
    prepared.set(scope.groups, run);
    return run;
  });
}

function classInfo(self: Binding, scope: Scope): ClassInfo {
  return {
    name: scope.owner.name,
    class: scope.owner,
    membersWith: <Args>(annotation: Annotation<string, Args>) =>
      listedUses({ ...self, annotation: annotation as Annotation }, scope).map(
        (use) => memberInfo(use, annotation["~annotation"], scope) as MemberInfo<Args>,
      ),
  };
}

function memberInfo({ member, args }: Use, annotation: string, scope: Scope): MemberInfo<unknown> {
  const type = typeOf(member);
  // Made on first use: a read-only member is an error only for code that writes it.
  let read: Run | undefined;
  let write: Run | undefined;
  return {
    name: nameOf(member),
    kind: member.kind,
    isStatic: member.isStatic,
    annotation,
    args,
    type: type && published(type),
    get: (origin, ...given) => (read ??= reader(member, {}, scope))(origin, ...given),
    set: (origin, value) => void (write ??= writer(member, {}, scope))(origin, value),
  };
}
