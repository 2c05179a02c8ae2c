import { binding, requireAnnotation, type Binding, type None } from "./binding.js";
import { keyedUses } from "./candidates.js";
import type { Member, Run } from "../members/member.js";
import type { Scope } from "./scope.js";

type Access = (member: Member, options: Binding["options"], scope: Scope) => Run;

/** The shared frame of the whole-object bindings that go by key. */
export function keyedBinding<Kind extends string, A, O>(
  { kind, annotation, options }: { kind: Kind; annotation: A; options: O | undefined },
  access: Access,
  combine: (entries: readonly (readonly [key: string, run: Run])[]) => Run,
): Binding<Kind, A, O, None> {
  requireAnnotation(kind, annotation);
  return binding({ kind, annotation, options: (options ?? {}) as O, parts: {} }, (self, scope) =>
    combine(
      Array.from(keyedUses(self, scope), ([key, { member }]) => [
        key,
        access(member, self.options, scope),
      ]),
    ),
  );
}
