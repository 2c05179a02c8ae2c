import { groupsOf, type MarkerUse, type OriginClass } from "../model/origin-class.js";
import type { AdapterPlan, Target } from "../model/plan.js";
import { messages, type Problem } from "../model/problems.js";
import type { TypeQueries } from "../model/types.js";
import { planCreation } from "./bindings/prepared.js";
import { planCodec } from "./json.js";
import { planMethods } from "./methods.js";
import { pathOf, type Scope, type Use } from "./scope.js";

/** Matches one marker's bindings to one class's members. */
export function planAdapter(
  origin: OriginClass,
  use: MarkerUse,
  { types, explains }: { types: TypeQueries; explains: boolean },
): AdapterPlan {
  const { marker } = use;
  const problems: Problem[] = [];
  const notes = new Set<string>();
  const uses = usesByAnnotation(origin);
  const scope: Scope = {
    types,
    origin,
    use,
    usesOf: (annotation) => uses.get(annotation) ?? [],
    report(message, target, span) {
      if (target?.isOwn) problems.push({ ...message, span: span ?? target.member.span });
      else problems.push({ ...message, span: use.span, isRepeat: isRepeat(use, target) });
    },
    note: explains ? (binding, text) => notes.add(`${pathOf(binding)}: ${text}`) : undefined,
  };

  for (const member of use.isInherited ? [] : marker.unimplemented) {
    scope.report(messages.unimplemented(origin.name, member, types.text(marker.wrapper)));
  }
  const methods = planMethods(marker.bindings, scope);
  const creation = marker.create && planCreation(marker.create, scope);
  const codec = marker.isJson ? planCodec(scope) : undefined;
  if (marker.isJson && explains)
    notes.add(
      codec ? "a generated decoder and encoder" : "the JSON entry's own decoder and encoder",
    );
  return { use, methods, creation, codec, problems, notes: [...notes] };
}

/** Whether a base with this marker sees the member as this class does, and so reports it too. */
function isRepeat(use: MarkerUse, target: Target | undefined): boolean {
  if (!use.isInherited || !target) return false;
  const { declared, parameters } = target.member;
  const all = [declared, ...parameters.map((parameter) => parameter.declared)];
  return !all.some(({ isFixedLater }) => isFixedLater);
}

function usesByAnnotation(origin: OriginClass): Map<string | undefined, Use[]> {
  const uses = new Map<string | undefined, Use[]>();
  let number = 0;
  groupsOf(origin).forEach((members, depth) => {
    const isOwn = members === origin.members;
    for (const member of members) {
      for (const tag of member.tags) {
        const list = uses.get(tag.annotation) ?? [];
        list.push({ member, number, isOwn, tag, depth, index: list.length });
        uses.set(tag.annotation, list);
      }
      number++;
    }
  });
  return uses;
}
