/** Finds the type errors that a port would bring, and the classes that are to blame. */
import {
  SyntaxKind,
  ts,
  type Project,
  type PropertyAccessExpression,
  type SourceFile,
} from "ts-morph";
import { declarationOf, isOwn, nameOf, shownPath } from "./origins.js";
import type { Subject } from "./plan.js";

export interface TypeFault {
  readonly file: string;
  readonly start: number;
  /** Positions move, and the members of a union change places in a message. This stays. */
  readonly key: string;
  readonly message: string;
  /** The line of code that it is on. */
  readonly code: string;
  /** The name of the class that it is in. */
  readonly within: () => string | undefined;
  /** The members that the line names, each as `Class.member`. */
  readonly members: () => string[];
}

/** The checker suggests a spelling for only its first few unknown names, under another code. */
const withoutSuggestion: Record<number, number> = { 2552: 2304 };

export function typeErrors(project: Project): TypeFault[] {
  const program = project.getProgram().compilerObject;
  return project
    .getSourceFiles()
    .filter(isOwn)
    .flatMap((source) => {
      const file = source.compilerNode;
      const all = [
        ...program.getSyntacticDiagnostics(file),
        ...program.getSemanticDiagnostics(file),
      ];
      return all.map(({ code, messageText, start = 0, length = 0 }): TypeFault => {
        const { line } = file.getLineAndCharacterOfPosition(start);
        return {
          file: file.fileName,
          start,
          key: `${file.fileName} ${withoutSuggestion[code] ?? code} ${file.text.slice(start, start + length).split("\n")[0]}`,
          message: ts.flattenDiagnosticMessageText(messageText, " "),
          code: file.text.split("\n")[line] ?? "",
          within: () =>
            source
              .getDescendantAtPos(start)
              ?.getFirstAncestorByKind(SyntaxKind.ClassDeclaration)
              ?.getName(),
          members: () => membersOn(source, line + 1),
        };
      });
    });
}

function membersOn(file: SourceFile, line: number): string[] {
  return file
    .getDescendantsOfKind(SyntaxKind.PropertyAccessExpression)
    .flatMap((access) => (access.getEndLineNumber() === line && memberAt(access)) || []);
}

/** The member that is accessed, as `Class.member`. */
export function memberAt(access: PropertyAccessExpression): string | undefined {
  const owner = declarationOf(access)?.getParentIfKind(SyntaxKind.ClassDeclaration);
  return owner && `${nameOf(owner)}.${access.getName()}`;
}

export function newErrors(before: readonly TypeFault[], after: readonly TypeFault[]): TypeFault[] {
  const known = before.map(({ key }) => key);
  return after.filter(({ key }) => {
    const index = known.indexOf(key);
    if (index >= 0) known.splice(index, 1);
    return index < 0;
  });
}

/** Leaves the likeliest causes of the errors. If they were not, the next check leaves more. */
export function blame(errors: readonly TypeFault[], ported: readonly Subject[]): void {
  const suspicions: ((subject: Subject, error: TypeFault) => boolean)[] = [
    (it, error) => it.file === error.file && it.name === error.within(),
    (it, error) => it.retyped.some((name) => error.members().includes(`${it.name}.${name}`)),
    (it, error) => mentions(error, [it.name]) && mentions(error, it.retyped),
    (it, error) => mentions(error, it.retyped),
    (it, error) => mentions(error, [it.name]),
    (it, error) => it.edits.some(({ file }) => file === error.file),
    (it) => it.retyped.length > 0,
    () => true,
  ];
  for (const isSuspect of suspicions) {
    const found = errors.flatMap((error) =>
      ported.filter((subject) => isSuspect(subject, error)).map((subject) => ({ subject, error })),
    );
    for (const { subject, error } of found)
      subject.obstacles.push({
        reason: `${shownPath(error.file)} would not type-check: ${error.message.split("  ")[0]}`,
      });
    if (found.length > 0) return;
  }
}

function mentions({ message, code }: TypeFault, names: readonly string[]): boolean {
  return `${message} ${code}`.split(/[^\p{ID_Continue}$]+/u).some((word) => names.includes(word));
}
