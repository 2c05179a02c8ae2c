/**
 * Decides whether a file may import a module that the compiler alone would not load for it. What an
 * import does to a cycle depends on the imports of other files too: see `read/load-problems.ts`.
 */
import path from "node:path";
import type ts from "typescript";
import { reachable, searcher } from "../../../model/graph.js";
import { perReader, type Reader } from "../../program/reader.js";
import { describeRead, plainLoader, type EarlyRead } from "./load-order.js";
import { firstCallIn, firstEnvironmentReadIn, firstStatementIn, readsAtLoad } from "./load-time.js";
import { dependenciesOf, importCycleOf, loadedBy, targetsOf } from "./module-graph.js";

/** Why a class cannot be named, and what the user can do about it. */
export interface Obstacle {
  readonly unreachable: string;
  readonly mend: string;
  /** The user has written the class's name, and would be surprised to get no class. */
  readonly isFatal: boolean;
}

export const cycleMend = "Put the classes that need each other in one file";

const loadedTargets = (reader: Reader) => (file: ts.SourceFile) =>
  targetsOf(loadedBy(reader, file));

const allLoadedBy = perReader((reader, file: ts.SourceFile) =>
  reachable([file], loadedTargets(reader)),
);

const statementSearch = perReader((reader, _once: void) =>
  searcher(loadedTargets(reader), (file) => firstStatementIn(reader, file)),
);

/** Whether a chain of imports without `type` leads from one file to the other. */
export function isImportedAsValue(reader: Reader, file: ts.SourceFile, target: ts.SourceFile) {
  const next = (each: ts.SourceFile) =>
    targetsOf(dependenciesOf(reader, each).filter(({ isTypeOnly }) => !isTypeOnly));
  return next(file).includes(target) || reachable([file], next).has(target);
}

/**
 * A module that the user `isMeant` to load may make calls in its declarations, as any model does. One
 * that is reached only through `import type` is loaded only if nobody could notice.
 */
export function sideEffectOf(
  reader: Reader,
  file: ts.SourceFile,
  { target, specifier }: { target: ts.SourceFile | undefined; specifier: string },
  isMeant: boolean,
): Obstacle | undefined {
  if (isMeant && !(target && statementSearch(reader, undefined)(target))) return undefined;
  const mend = `If it is meant to load, add import ${JSON.stringify(specifier)}; else declare the member with an interface`;
  const obstacle = (what: string) => ({
    unreachable: isMeant
      ? `importing it would ${what}`
      : `it is reached only through "import type", and importing it would ${what}`,
    mend,
    isFatal: isMeant,
  });
  const loaded = allLoadedBy(reader, file);
  for (const each of target ? allLoadedBy(reader, target) : []) {
    if (loaded.has(each)) continue;
    const name = path.posix.basename(each.fileName);
    const node =
      firstStatementIn(reader, each) ?? (isMeant ? undefined : firstCallIn(reader, each));
    if (node) {
      const { line } = each.getLineAndCharacterOfPosition(node.getStart());
      return obstacle(`run line ${line + 1} of ${name}, which this file does not load`);
    }
    const isUnseen = each.isDeclarationFile || loadedBy(reader, each).some((it) => !it.target);
    if (!isMeant && isUnseen)
      return obstacle(`load code that the build cannot see, through ${name}`);
  }
  return undefined;
}

const environmentSearch = perReader((reader, _once: void) =>
  searcher(loadedTargets(reader), (file) => firstEnvironmentReadIn(reader, file)),
);

/** What may go wrong once the file loads the module, where the build cannot tell whether it will. */
export function cautionOf(
  reader: Reader,
  file: ts.SourceFile,
  target: ts.SourceFile,
): string | undefined {
  const isAdded = (each: ts.SourceFile) => !allLoadedBy(reader, file).has(each);
  // `entryHazardOf` has let these pass, since they would be early wherever the cycle was entered.
  const early = plainLoader(reader, undefined)
    .earlyReads(target)
    .find((read) => isAdded(read.file));
  if (early) return `enters an import cycle, in which ${early.text}`;

  if (!environmentSearch(reader, undefined)(target)) return undefined;
  const user = [...allLoadedBy(reader, target)]
    .filter(isAdded)
    .find((each) => firstEnvironmentReadIn(reader, each));
  return user && `${path.posix.basename(user.fileName)} reads process.env earlier than it did`;
}

/** A module in a cycle may work only when the cycle is entered elsewhere, through its barrel say. */
export function entryHazardOf(
  reader: Reader,
  file: ts.SourceFile,
  target: ts.SourceFile,
): Obstacle | undefined {
  const { earlyReads, cycleOf } = plainLoader(reader, undefined);
  // A cycle that is read early from every side works, if at all, because those reads do no harm.
  const isAvoidable = ({ file: user, isFatal }: EarlyRead) =>
    isFatal || [...cycleOf(user)].some((entry) => earlyReads(entry).length === 0);
  const first = earlyReads(target).find(isAvoidable);
  if (!first || allLoadedBy(reader, target).has(file)) return undefined;
  // Our import stands after the file's own, which have loaded the target by then.
  if (cycleOf(file).size === 1 && allLoadedBy(reader, file).has(target)) return undefined;
  const unreachable = `importing it would enter an import cycle, in which ${first.text}`;
  return { unreachable, mend: cycleMend, isFatal: true };
}

/**
 * A token can be done without, so its import closes no cycle in which any order could go wrong. With
 * `isAnyCycle`, it closes none at all.
 */
export function cycleHazardOf(
  reader: Reader,
  file: ts.SourceFile,
  target: ts.SourceFile,
  isAnyCycle: boolean,
): Obstacle | undefined {
  const cycle = importCycleOf(reader, file);
  if (!cycle.has(target)) return undefined;
  const hazard = isAnyCycle ? "" : firstReadIn(reader, cycle);
  if (hazard === undefined) return undefined;
  const unreachable = `importing it would close an import cycle${hazard && `, in which ${hazard}`}`;
  return { unreachable, mend: cycleMend, isFatal: true };
}

const firstReadIn = perReader((reader, cycle: ReadonlySet<ts.SourceFile>) => {
  for (const file of [...cycle].sort((a, b) => (a.fileName < b.fileName ? -1 : 1))) {
    const [read] = readsAtLoad(reader, file, cycle);
    if (read) return describeRead(file, read);
  }
  return undefined;
});
