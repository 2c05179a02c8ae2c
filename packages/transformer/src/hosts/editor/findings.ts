/** What the pipeline has to say in the editor: diagnostics, and the hover on a marker. */
import type ts from "typescript";
import { classicCompiler } from "../../classic/compiler.js";
import { toDiagnostic, withNote } from "../../classic/diagnostics.js";
import type { TypeScript } from "../../classic/internals.js";
import { compileFile } from "../../pipeline/compile-file.js";
import { isFalseAlarm } from "../../pipeline/diagnostics.js";
import { explainFile } from "../../pipeline/explain-file.js";
import { sameNameWarnings } from "../../read/annotations/same-names.js";
import { wronglySerialized } from "../../read/nest/serializers.js";
import { uncheckedParameters } from "../../read/nest/unchecked.js";
import { createReader, perReader, type Reader } from "../../read/program/reader.js";
import { isInjected, originalSpan } from "./positions.js";
import type { Shadow } from "./shadow.js";

type Diagnose = (file?: ts.SourceFile, ...rest: unknown[]) => readonly ts.Diagnostic[];

const readers = new WeakMap<ts.Program, Reader>();
const corrected = new WeakSet<ts.Program>();
const compiled = perReader(compileFile);

export class Findings {
  constructor(
    private readonly ts: TypeScript,
    private readonly shadow: Shadow,
  ) {}

  /** The shadow's diagnostics that are true of the user's text, at their places in it. */
  stillTrue<D extends ts.Diagnostic>(fileName: string, diagnostics: readonly D[]): D[] {
    return this.withoutFalseAlarms(fileName, diagnostics)
      .flatMap((each) => this.relocate(each))
      .map((each) => ({
        ...each,
        relatedInformation: each.relatedInformation?.flatMap((it) => this.relocate(it)),
      }));
  }

  /** "Fix all" asks the program itself what is wrong, and must not delete what adapters read. */
  correctProgram(): void {
    const program = this.shadow.service.getProgram()!;
    if (corrected.has(program)) return;
    corrected.add(program);
    for (const name of ["getSemanticDiagnostics", "getSuggestionDiagnostics"]) {
      const stock = Reflect.get(program, name) as Diagnose;
      const correct: Diagnose = (file, ...rest) =>
        this.withoutFalseAlarms(file?.fileName ?? "", stock(file, ...rest));
      Reflect.set(program, name, correct);
    }
  }

  private withoutFalseAlarms<D extends ts.Diagnostic>(fileName: string, all: readonly D[]): D[] {
    const { reader, file } = this.open(fileName);
    const result = file && compiled(reader, file);
    return all
      .filter(({ code, start }) => !isFalseAlarm(result, code, start))
      .map((each) => withNote(this.ts, reader, each));
  }

  diagnostics(fileName: string): ts.Diagnostic[] {
    const { reader, file } = this.open(fileName);
    if (!file) return [];
    const twins = sameNameWarnings(reader).filter((each) => each.file === file.fileName);
    const ofNest = [...uncheckedParameters(reader, [file]), ...wronglySerialized(reader, [file])];
    return [...compiled(reader, file).problems, ...twins, ...ofNest].flatMap((problem) =>
      this.relocate(toDiagnostic(this.ts, problem, file, problem.span)),
    );
  }

  /** Which member feeds each binding, if `position` in the shadow's text is on a marker. */
  hover(fileName: string, position: number): string | undefined {
    const { reader, file } = this.open(fileName);
    const notes = (file ? explainFile(reader, file) : [])
      .flatMap(({ markers }) => markers)
      .filter(({ span }) => span.start <= position && position <= span.end)
      .flatMap(({ getter, notes }) => [`\`${getter}()\`:`, ...notes.map((note) => `- ${note}`)]);
    return notes.length > 0 ? notes.join("\n") : undefined;
  }

  private open(fileName: string) {
    const program = this.shadow.service.getProgram()!;
    let reader = readers.get(program);
    if (!reader) {
      reader = createReader(classicCompiler(this.ts, program), this.shadow.settings.rules);
      readers.set(program, reader);
    }
    return { reader, file: program.getSourceFile(fileName) };
  }

  private relocate<D extends ts.DiagnosticRelatedInformation>(diagnostic: D): D[] {
    const { file, start, length = 0 } = diagnostic;
    if (!file || start === undefined) return [diagnostic];
    if (isInjected(this.shadow, file.fileName, { start, length })) return [];
    const span = originalSpan(this.shadow, file.fileName, { start, length });
    return [{ ...diagnostic, ...span, file: this.shadow.originalFile(file.fileName) ?? file }];
  }
}
