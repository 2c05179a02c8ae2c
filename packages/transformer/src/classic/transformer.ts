import type ts from "typescript";
import { messages } from "../model/problems.js";
import type { Edit } from "../model/source.js";
import { toDiagnostic } from "./diagnostics.js";
import type { TypeScript } from "./internals.js";
import { applyToTree } from "./tree-edits.js";

/** The files that each emit has been through, in case we are listed twice. */
const done = new WeakMap<ts.TransformationContext, Set<string>>();

/** A `before` transformer that applies each file's edits. */
export function editTransformer(
  ts: TypeScript,
  editsOf: (file: ts.SourceFile) => readonly Edit[] | undefined,
  report: (diagnostic: ts.Diagnostic) => void,
): ts.TransformerFactory<ts.SourceFile> {
  return (context) => (file) => {
    const edits = editsOf(file);
    const seen = done.get(context) ?? new Set();
    if (!edits?.length || seen.has(file.fileName)) return file;
    done.set(context, seen.add(file.fileName));
    try {
      return applyToTree(ts, context, file, edits);
    } catch (error) {
      report(toDiagnostic(ts, messages.internal("this file", error), file, edits[0]?.span));
      return file;
    }
  };
}
