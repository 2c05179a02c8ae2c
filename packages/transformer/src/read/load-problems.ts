/**
 * Checks the imports that a class adds against the cycles that they close. That takes the imports that
 * all other classes of the cycle add, so it comes after reading. The build cannot know where a program
 * starts, so each module of the cycle is tried: what loaded from there before must still load.
 */
import type ts from "typescript";
import { memo } from "../model/memo.js";
import { declaredIn, type Declared, type OriginClass } from "../model/origin-class.js";
import { messages, Refusal, type Problem } from "../model/problems.js";
import { shapesIn } from "../model/shape.js";
import { concernsUs } from "./classes/concerns-us.js";
import { readOriginClass } from "./classes/origin-class.js";
import { candidatesIn } from "./first-pass.js";
import { perReader, type Reader } from "./program/reader.js";
import { isCompilable } from "./program/syntax.js";
import { loader, plainLoader, type Edge } from "./types/imports/load-order.js";
import { importCycleOf, loadedBy } from "./types/imports/module-graph.js";
import { cycleMend } from "./types/imports/safety.js";

export function loadProblems(reader: Reader, file: ts.SourceFile, origin: OriginClass): Problem[] {
  return declaredIn(origin).flatMap(({ where, span, declared }) => {
    for (const { name, target } of importsOf(reader, declared)) {
      const cycle = importCycleOf(reader, file);
      const hazard = cycle.has(target) && hazardsIn(reader, cycle)(file, target);
      if (!hazard) continue;
      const why = `importing it would close an import cycle, in which ${hazard}`;
      return { ...messages.undescribed(where, name, why, cycleMend, true), span };
    }
    const early = importsOf(reader, declared).find(({ caution }) => caution);
    return early
      ? { ...messages.loadsEarlier(where, early.name, early.specifier, early.caution!), span }
      : [];
  });
}

function importsOf({ compiler }: Reader, { token, reference, shape }: Declared) {
  const classes = shapesIn(shape).flatMap((each) => (each.kind === "class" ? each.class : []));
  return [...classes, { name: token?.name ?? "", reference }].flatMap(({ name, reference }) => {
    const { target: fileName, after = 0, specifier = "", caution } = reference?.import ?? {};
    const target = fileName === undefined ? undefined : compiler.fileAt(fileName);
    return target ? { name, target, after, specifier, caution } : [];
  });
}

/** The imports that a file's classes add, and that the file does not have already. */
const addedBy = perReader((reader, file: ts.SourceFile) => {
  const origins = (isCompilable(file) ? candidatesIn(reader, file) : [])
    .filter((node) => concernsUs(reader, node))
    .map((node) => readOriginClass(reader, node))
    .flatMap((origin) => (origin instanceof Refusal ? [] : origin));
  const added = new Map<ts.SourceFile, Edge & { end: number }>();
  for (const { declared } of origins.flatMap(declaredIn)) {
    for (const { target, after } of importsOf(reader, declared)) {
      const isThere = loadedBy(reader, file).some(
        (each) => each.target === target && each.statement.end <= after,
      );
      if (!isThere && !added.has(target))
        added.set(target, { target, reexports: "nothing", end: after });
    }
  }
  return added;
});

/** Gives the early read that an added import brings about, for the files of one cycle of imports. */
const hazardsIn = perReader((reader, files: ReadonlySet<ts.SourceFile>) => {
  const before = plainLoader(reader, undefined);
  const after = loader(
    reader,
    memo((file: ts.SourceFile) => {
      const own = loadedBy(reader, file).map((each) => ({ ...each, end: each.statement.end }));
      const added = files.has(file) ? addedBy(reader, file).values() : [];
      return [...own, ...added].sort((a, b) => a.end - b.end);
    }),
  );
  const newReadsIn = memo((cycle: ReadonlySet<ts.SourceFile>) =>
    [...cycle]
      .sort((a, b) => (a.fileName < b.fileName ? -1 : 1))
      .flatMap((entry) => {
        const known = before.earlyReads(entry);
        if (known.some(({ isFatal }) => isFatal)) return [];
        return after.earlyReads(entry).filter(({ key }) => !known.some((it) => it.key === key));
      }),
  );

  return (file: ts.SourceFile, target: ts.SourceFile) => {
    const edge = addedBy(reader, file).get(target);
    const cycle = after.cycleOf(file);
    if (!edge || !cycle.has(target)) return undefined;
    const closing = new Set<Edge>(
      [...cycle].flatMap((each) =>
        [...addedBy(reader, each).values()].filter((it) => cycle.has(it.target!)),
      ),
    );
    // The blame goes to the added imports on the way to the read or, with none there, to all.
    const isToBlame = (path: readonly Edge[]) =>
      path.includes(edge) || !path.some((each) => closing.has(each));
    return newReadsIn(cycle).find(({ path }) => isToBlame(path))?.text;
  };
});
