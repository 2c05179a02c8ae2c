import type ts from "typescript";
import { candidatesIn } from "./first-pass.js";
import type { Reader } from "./program/reader.js";
import * as syntax from "./program/syntax.js";

/** The nodes whose types a pass is about to ask for, so that a remote checker can get one batch. */
export function likelyQuestions(
  reader: Reader,
  file: ts.SourceFile,
  pass: "marks" | "members",
): ts.Node[] {
  const { ts } = reader;
  return candidatesIn(reader, file).flatMap((node) => {
    const decorated = pass === "marks" ? [node] : syntax.decoratables(node);
    const base = syntax.extendsOf(ts, node)?.expression;
    const asked = decorated.flatMap((each): ts.Node[] => {
      const callees = syntax
        .decoratorsOf(ts, each)
        .map((decorator) => syntax.calleeOf(ts, decorator));
      if (each === node || callees.length === 0) return callees;
      const own = (ts.isMethodDeclaration(each) && each.type) || each;
      return [...callees, own, ...syntax.parametersOf(each)];
    });
    return base ? [base, ...asked] : asked;
  });
}
