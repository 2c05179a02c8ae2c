/** The shared frame of the whole-object bindings that go by key. */
import { keyedUses } from "../access/candidates.js";
import { where, type Scope } from "../access/scope.js";
import type { KeyedValues } from "../compiled/contract-2.js";
import { Code, fail } from "../errors.js";
import { classInfo, memberInfo } from "../introspection/class-info.js";
import type { Member, Run } from "../members/member.js";
import { binding, requireAnnotation, type Binding, type None, type Prepared } from "./binding.js";

/** Return it from `prepare` to leave a member out, or from a prepared function to leave one value out. */
export const skip: unique symbol = /* @__PURE__ */ Symbol.for("wrapsmith.skip");

export interface Entry {
  readonly key: string;
  readonly member: Member;
  /** What the member's values go through. Undefined where the member is left out. */
  readonly pass: Prepared | undefined;
}

interface Frame {
  /** Whether the binding can do anything with a member. Others are not prepared. */
  readonly takes?: (member: Member, scope: Scope) => boolean;
  /** What values go through where `prepare` gives nothing. */
  readonly pass?: Prepared;
  readonly link: (
    entries: readonly Entry[],
    self: Binding,
    scope: Scope,
    generated?: unknown,
  ) => Run;
  /** Helpers for generated code. */
  readonly helpers?: (keys: readonly string[], scope: Scope) => Partial<KeyedValues>;
}

const asItIs: Prepared = (value: unknown) => value;

export function keyedBinding<Kind extends string, A, O>(
  { kind, annotation, options }: { kind: Kind; annotation: A; options: O | undefined },
  frame: Frame,
): Binding<Kind, A, O, None> {
  requireAnnotation(kind, annotation);
  // `prepare` runs once for each class, also if a generated adapter asks for it and is then discarded.
  const known = new WeakMap<object, Entry[]>();
  function entriesOf(self: Binding, scope: Scope): Entry[] {
    const entries = known.get(scope.groups) ?? prepareAll(self, scope, frame);
    if (self.options.prepare) known.set(scope.groups, entries);
    return entries;
  }
  const shape = { kind, annotation, options: (options ?? {}) as O, parts: {} };
  function values(scope: Scope, numbers?: readonly number[]): KeyedValues | undefined {
    const entries = entriesOf(made as Binding, scope);
    if (numbers && !isAsBuilt(entries, numbers, scope)) return undefined;
    const keys = entries.map(({ key }) => key);
    const prepared = entries.map(({ pass }) => pass);
    return { keys, prepared, skip, root: Object.prototype, ...frame.helpers?.(keys, scope) };
  }
  const made = binding({ ...shape, "~values": values }, (self, scope, generated) =>
    frame.link(entriesOf(self, scope), self, scope, generated),
  );
  return made;
}

/**
 * Whether generated code fits these entries. `numbers` has the member that it expects for each, or -1
 * where it needs the member left out. It assigns its keys, so it cannot serve `__proto__`.
 */
function isAsBuilt(entries: readonly Entry[], numbers: readonly number[], scope: Scope): boolean {
  const members = scope.groups.flat();
  return (
    entries.length === numbers.length &&
    entries.every(({ key, member, pass }, at) =>
      numbers[at] === -1 ? !pass : member === members[numbers[at]!] && key !== "__proto__",
    )
  );
}

function prepareAll(self: Binding, scope: Scope, { takes, pass = asItIs }: Frame): Entry[] {
  const { prepare } = self.options;
  const name = self.annotation!["~annotation"];
  const owner = prepare && classInfo(scope);
  return Array.from(keyedUses(self, scope), ([key, { member, args }]) => {
    if (takes?.(member, scope) === false || (prepare && scope.isTrial))
      return { key, member, pass: undefined };
    const given = prepare?.(memberInfo(member, { name, args }, scope) as never, owner!) ?? pass;
    if (given !== skip && typeof given !== "function") {
      fail(
        Code.BadArgument,
        `${where(scope, member)}: return a function, undefined or skip from prepare.`,
      );
    }
    return { key, member, pass: given === skip ? undefined : (given as Prepared) };
  });
}

export function requireRecord(
  values: unknown,
  scope: Scope,
): asserts values is Record<string, unknown> {
  if (Object(values) === values) return;
  fail(
    Code.BadArgument,
    `${where(scope)} got ${String(values)}. Pass an object of keys and values.`,
  );
}
