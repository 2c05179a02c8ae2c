/** Decides which classes are ported. The result is plain data, and outlives the syntax trees. */
import type { ClassDeclaration } from "ts-morph";
import type { Change } from "./model.js";
import { nameOf, placeOf } from "./origins.js";
import type { Survey } from "./survey.js";

export interface Subject extends Change {
  readonly name: string;
  readonly file: string;
  readonly place: string;
  readonly start: number;
  readonly end: number;
  readonly isCandidate: boolean;
  readonly isTaken: boolean;
  readonly retyped: readonly string[];
  readonly needs: Subject[];
  readonly obstacles: { readonly reason: string; readonly unless?: Subject }[];
}

export interface Plan {
  readonly ported: readonly Subject[];
  readonly left: ReadonlyMap<Subject, string>;
}

export function subjectsOf({ candidates, taken, ports, obstacles, swaps }: Survey): Subject[] {
  const subjects = new Map<ClassDeclaration, Subject>();
  function subjectOf(owner: ClassDeclaration): Subject {
    const known = subjects.get(owner);
    if (known) return known;
    const port = ports.get(owner);
    const changes = [...(port ? [port] : []), ...swaps.filter((swap) => swap.owner === owner)];
    const subject: Subject = {
      name: nameOf(owner),
      file: owner.getSourceFile().getFilePath(),
      place: placeOf(owner.getNameNode() ?? owner),
      start: owner.getStart(),
      end: owner.getEnd(),
      isCandidate: candidates.includes(owner),
      isTaken: taken.has(owner),
      retyped: port?.retyped ?? [],
      edits: port ? changes.flatMap((change) => change.edits) : [],
      differences: changes.flatMap((change) => change.differences),
      needs: [],
      obstacles: [],
    };
    subjects.set(owner, subject);
    subject.needs.push(...[...(port?.needs ?? [])].filter((it) => ports.has(it)).map(subjectOf));
    return subject;
  }
  candidates.forEach(subjectOf);
  for (const { owner, reason, unless } of obstacles)
    subjectOf(owner).obstacles.push({ reason, unless: unless && subjectOf(unless) });
  return [...subjects.values()];
}

/** A class that is left takes along all that depend on it, until nothing changes. */
export function settle(subjects: readonly Subject[]): Plan {
  const left = new Map<Subject, string>();
  for (const subject of subjects) {
    const own = subject.obstacles.find(({ unless }) => !unless);
    if (own) left.set(subject, own.reason);
  }
  for (;;) {
    // A class without old decorators is ported only for the sake of one that has them.
    const ported = new Set(subjects.filter((each) => each.isCandidate && !left.has(each)));
    for (const { needs } of ported) for (const each of needs) if (!left.has(each)) ported.add(each);
    const before = left.size;
    for (const subject of ported) {
      const blocked = subject.obstacles.find(({ unless }) => unless && !ported.has(unless));
      if (!blocked?.unless) continue;
      const cause = blocked.unless.isCandidate ? undefined : left.get(blocked.unless);
      left.set(subject, `${blocked.reason}, and that is left${cause ? `: ${cause}` : ""}`);
    }
    if (left.size === before) return { ported: [...ported], left };
  }
}
