/**
 * Plays through the loading of modules, to find the reads that would come too early. In a cycle, the
 * module that is entered first runs last:
 *
 *     // node.ts                           // leaf.ts
 *     import { Leaf } from "./leaf.js";    import { Node } from "./node.js";
 *     export class Node { next?: Leaf }    export class Leaf extends Node {}
 *
 * The compiler drops the import in node.ts. If it is kept, and node.ts is entered first, then leaf.ts
 * runs before `Node` exists.
 */
import path from "node:path";
import type ts from "typescript";
import { components, searcher } from "../../../model/graph.js";
import { memo } from "../../../model/memo.js";
import { perReader, type Reader } from "../../program/reader.js";
import { readsAtLoad, type Read } from "./load-time.js";
import { loadedBy, targetsOf, type Dependency } from "./module-graph.js";

export type Edge = Pick<Dependency, "target" | "reexports">;

export interface EarlyRead {
  readonly file: ts.SourceFile;
  /** Reads like "leaf.ts needs Node while it loads". */
  readonly text: string;
  /** The same for the same read, if it is early for the same cause. */
  readonly key: string;
  /** It throws in every module format. */
  readonly isFatal: boolean;
  /** The imports that were being followed when it happened. */
  readonly path: readonly Edge[];
}

export function describeRead(file: ts.SourceFile, { name }: Pick<Read, "name">): string {
  return `${path.posix.basename(file.fileName)} needs ${name} while it loads`;
}

/** Makes a function that gives the early reads of a program that starts at some module. */
export function loader(reader: Reader, edgesOf: (file: ts.SourceFile) => readonly Edge[]) {
  const next = (file: ts.SourceFile) => targetsOf(edgesOf(file));
  const cycleOf = components(next);
  const findCycle = searcher(next, (file) => cycleOf(file).size > 1 || undefined);
  const readsOf = memo((file: ts.SourceFile) => readsAtLoad(reader, file, cycleOf(file)));

  const earlyReads = memo((entry: ts.SourceFile): EarlyRead[] => {
    const found: EarlyRead[] = [];
    const [entered, done] = [new Set([entry]), new Set<ts.SourceFile>()];
    // In CommonJS, a barrel has a name only once it has passed the line that exports it.
    const passedOn = memo((barrel: ts.SourceFile) => new Set([barrel]));
    const stack = findCycle(entry) ? [{ file: entry, at: 0 }] : [];
    type Cause = "not run" | "not passed on" | `lacks ${string}`;
    const report = (file: ts.SourceFile, read: Pick<Read, "name" | "isFatal">, cause: Cause) => {
      const path = stack.flatMap((each) => edgesOf(each.file)[each.at] ?? []);
      const key = `${file.fileName} ${read.name} ${cause}`;
      found.push({ file, text: describeRead(file, read), key, isFatal: read.isFatal, path });
    };

    for (let top; (top = stack.at(-1));) {
      const { file } = top;
      const edge = edgesOf(file)[top.at];
      if (!edge) {
        for (const read of readsOf(file)) {
          const isThere = done.has(read.home) || (read.isHoisted && entered.has(read.home));
          if (!isThere) report(file, read, "not run");
          else if (!passedOn(read.via).has(read.home))
            report(file, { ...read, isFatal: false }, "not passed on");
        }
        done.add(file);
        stack.pop();
      } else if (edge.target && !entered.has(edge.target)) {
        entered.add(edge.target);
        stack.push({ file: edge.target, at: 0 });
      } else {
        const { target, reexports } = edge;
        if (target && reexports === "all" && !done.has(target) && isBarrel(target)) {
          // `export *` copies the names that the barrel has now, and never gets the later ones.
          const name = `all of ${path.posix.basename(target.fileName)}`;
          const later = edgesOf(target).filter((each) => each.reexports !== "nothing");
          for (const lost of targetsOf(later).filter((each) => !passedOn(target).has(each)))
            report(file, { name, isFatal: false }, `lacks ${lost.fileName}`);
        }
        // A name that is imported may be exported by a later statement.
        const passed = !target ? [] : reexports === "nothing" ? [target] : passedOn(target);
        for (const each of passed) passedOn(file).add(each);
        top.at++;
      }
    }
    return found;
  });
  const isBarrel = (file: ts.SourceFile) => edgesOf(file).some((it) => it.reexports === "all");
  return { earlyReads, cycleOf };
}

/** The loader of the program as the compiler alone would emit it. */
export const plainLoader = perReader((reader, _once: void) =>
  loader(reader, (file) => loadedBy(reader, file)),
);
