/** `wrapsmith explain`. */
import path from "node:path";
import type ts from "typescript";
import { classicCompiler } from "../classic/compiler.js";
import { withSlashes } from "../model/files.js";
import { didYouMean } from "../model/problems.js";
import { explainFile, type ClassExplanation } from "../pipeline/explain-file.js";
import { createReader } from "../read/program/reader.js";
import { classesIn, classNameOf } from "../read/program/syntax.js";
import { UsageError } from "./config.js";
import { projectsFrom } from "./init/tsconfig.js";
import { relative, styled } from "./output.js";

export function explain(configPath: string, subject: string): void {
  const wantedFile = withSlashes(path.resolve(subject));
  const seen = new Set<string>();
  const names: string[] = [];
  const blocks: string[] = [];
  for (const project of projectsFrom(configPath)) {
    const { ts } = project;
    const { program } = project.analysis;
    const reader = createReader(classicCompiler(ts, program), project.settings.rules);
    program.getTypeChecker();
    for (const file of program.getSourceFiles().filter(({ fileName }) => !seen.has(fileName))) {
      seen.add(file.fileName);
      const declared = classesIn(ts, file).map((node) => classNameOf(ts, node));
      names.push(...declared);
      if (file.fileName !== wantedFile && !declared.includes(subject)) continue;
      const found = explainFile(reader, file).filter(
        ({ name }) => file.fileName === wantedFile || name === subject,
      );
      blocks.push(...found.map((each) => describe(file, each)));
    }
  }
  if (blocks.length > 0) return console.log(blocks.join("\n\n"));
  if (/\.([cm]?js|jsx)$/.test(subject))
    return console.log(`${subject} is JavaScript, so its classes run in plain mode.`);
  if (seen.has(wantedFile)) return console.log(`${subject} declares no class.`);
  const near = didYouMean(subject, names);
  throw new UsageError(
    `The project has no file or class "${subject}". ` +
      (near
        ? `Did you mean "${near}"?`
        : `Check the name, and the tsconfig's "include". Only TypeScript files are compiled.`),
  );
}

function describe(file: ts.SourceFile, explanation: ClassExplanation): string {
  const { name, span, selection, annotated, refusal, markers } = explanation;
  const line = file.getLineAndCharacterOfPosition(span.start).line + 1;
  const indent = (text: string) => text.replace(/^(?=.)/gm, "  ");
  const lines = [...selection];
  if (refusal) lines.push(`not compiled: ${refusal}`);
  else if (markers.length === 0) {
    lines.push("no marker, so no adapter is generated");
    if (annotated.length > 0) lines.push(`Marker.wrap() finds: ${annotated.join(", ")}`);
  }
  for (const { getter, wrapper, isOwn, notes, problems, adapter } of markers) {
    lines.push(
      `${getter}(): ${wrapper}${isOwn ? "" : ", inherited"}`,
      ...[...notes, ...problems].map(indent),
    );
    if (adapter) lines.push("", indent(adapter));
  }
  return `${styled("bold", name)} (${relative(file.fileName)}:${line})\n${indent(lines.join("\n"))}`;
}
