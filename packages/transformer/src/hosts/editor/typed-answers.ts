/**
 * The methods whose answers depend on types, answered by the shadow at the user's positions.
 *
 * The others stay with the editor's own service. Formatting, outlines, folding, braces, comments
 * and syntactic diagnostics need no types. Only that service knows what can be imported, and
 * moving code from the shadow would copy our signatures along.
 */
import type ts from "typescript";
import type { Findings } from "./findings.js";
import { isInjected, toOriginal } from "./positions.js";
import type { Shadow } from "./shadow.js";

type Service = ts.LanguageService;
export type Method = (...args: never[]) => unknown;

/** The methods that may point at an injected getter, which stands at its class's closing brace. */
const lookUps = [
  ...["getQuickInfoAtPosition", "getSignatureHelpItems", "getDefinitionAtPosition"],
  ...["getDefinitionAndBoundSpan", "getTypeDefinitionAtPosition", "getRenameInfo"],
  ...["prepareCallHierarchy", "provideCallHierarchyIncomingCalls"],
  ...["provideCallHierarchyOutgoingCalls", "getCompletionsAtPosition"],
  ...["getCompletionEntryDetails"],
];
/** The methods that must list only text that the user wrote. */
const searches = [
  ...["findReferences", "getReferencesAtPosition", "findRenameLocations"],
  ...["getImplementationAtPosition", "getDocumentHighlights"],
];
/** The refactorings that write types which they infer. */
const inferring = /^(Extract Symbol|Infer function return type)$/;
const addsImports = /^(import|fixMissingImport)$/;

export const call = (service: Service, name: string, args: readonly unknown[]): unknown =>
  (Reflect.get(service, name) as (...all: unknown[]) => unknown)(...args);

/** `base` answers what the shadow cannot. */
export function typedAnswers(shadow: Shadow, findings: Findings, base: Service) {
  const typed = shadow.service;
  const at = (fileName: string, position: number) =>
    shadow.rewritten(fileName)?.toRewritten(position) ?? position;
  const range = (fileName: string, where: number | ts.TextRange) =>
    typeof where === "number"
      ? at(fileName, where)
      : { pos: at(fileName, where.pos), end: at(fileName, where.end) };
  const span = (fileName: string, { start, length }: ts.TextSpan) => {
    const [from, to] = [at(fileName, start), at(fileName, start + length)];
    return { start: from, length: to - from };
  };
  const back = <Result>(fileName: string, result: Result) =>
    toOriginal(shadow, fileName, result, false);
  const original = (fileName: string, position: number) =>
    shadow.rewritten(fileName) ? shadow.rewritten(fileName)!.toOriginal(position) : position;

  const forward =
    (name: string, prunes: boolean) =>
    (fileName: string, position: number, ...rest: unknown[]) =>
      toOriginal(
        shadow,
        fileName,
        call(typed, name, [fileName, at(fileName, position), ...rest]),
        prunes,
      );
  const forwarded = Object.fromEntries([
    ...lookUps.map((name) => [name, forward(name, false)]),
    ...searches.map((name) => [name, forward(name, true)]),
  ]) as Service;

  /** Members and literals come from a type. Names in scope come with imports, which `base` knows. */
  function completerAt(fileName: string, position: number): Service {
    const before = shadow.originalFile(fileName)?.text.slice(Math.max(0, position - 200), position);
    if (/(?<!\.)\.\s*#?[\w$]*$/.test(before ?? "")) return forwarded;
    const found = typed.getCompletionsAtPosition(fileName, at(fileName, position), {});
    const areLiterals =
      found?.entries.length && found.entries.every(({ kind }) => String(kind) === "string");
    return found?.isMemberCompletion || areLiterals ? forwarded : base;
  }

  const answers: Partial<Service> = {
    ...forwarded,
    getSemanticDiagnostics: (fileName) => [
      ...findings.stillTrue(fileName, typed.getSemanticDiagnostics(fileName)),
      ...findings.diagnostics(fileName),
    ],
    getSuggestionDiagnostics: (fileName) =>
      findings.stillTrue(fileName, typed.getSuggestionDiagnostics(fileName)),
    getQuickInfoAtPosition(fileName, position, ...rest) {
      const found = forwarded.getQuickInfoAtPosition(fileName, position, ...rest);
      const text = found && findings.hover(fileName, at(fileName, position));
      if (!text) return found;
      const documentation = [{ kind: "text", text: `${text}\n\n` }, ...(found.documentation ?? [])];
      return { ...found, documentation };
    },
    getCompletionsAtPosition: (fileName, position, ...rest) =>
      completerAt(fileName, position).getCompletionsAtPosition(fileName, position, ...rest),
    getCompletionEntryDetails: (fileName, position, ...rest) =>
      completerAt(fileName, position).getCompletionEntryDetails(fileName, position, ...rest),
    getRenameInfo(fileName, position, options) {
      const definitions = typed.getDefinitionAtPosition(fileName, at(fileName, position));
      const localizedErrorMessage = `Change the marker's "getter" option instead.`;
      return definitions?.some((each) => isInjected(shadow, each.fileName, each.textSpan))
        ? { canRename: false, localizedErrorMessage }
        : forwarded.getRenameInfo(fileName, position, options);
    },
    getCodeFixesAtPosition(fileName, start, end, ...rest) {
      findings.correctProgram();
      const isImport = ({ fixName }: ts.CodeFixAction) => addsImports.test(fixName);
      const fixes = typed.getCodeFixesAtPosition(
        fileName,
        at(fileName, start),
        at(fileName, end),
        ...rest,
      );
      return [
        ...base.getCodeFixesAtPosition(fileName, start, end, ...rest).filter(isImport),
        ...back(fileName, fixes).filter((fix) => !isImport(fix)),
      ];
    },
    getCombinedCodeFix(scope, id, ...rest) {
      findings.correctProgram();
      if (addsImports.test(id as string)) return base.getCombinedCodeFix(scope, id, ...rest);
      return back(scope.fileName, typed.getCombinedCodeFix(scope, id, ...rest));
    },
    getEditsForRefactor(fileName, format, where, name, ...rest) {
      if (!inferring.test(name))
        return base.getEditsForRefactor(fileName, format, where, name, ...rest);
      const found = typed.getEditsForRefactor(
        fileName,
        format,
        range(fileName, where),
        name,
        ...rest,
      );
      const edits = found && back(fileName, found.edits);
      // The place to rename at is in the edited text, where the signatures before it still count.
      const [first] = found?.edits.flatMap(({ textChanges }) => textChanges) ?? [];
      const shift = first ? first.span.start - (original(fileName, first.span.start) ?? 0) : 0;
      return (
        edits && {
          ...found,
          edits,
          renameLocation: found.renameLocation && found.renameLocation - shift,
        }
      );
    },
    provideInlayHints: (fileName, within, preferences) =>
      typed.provideInlayHints(fileName, span(fileName, within), preferences).flatMap((hint) => {
        const position = original(fileName, hint.position);
        return position === undefined ? [] : { ...back(fileName, hint), position };
      }),
    getEncodedSemanticClassifications(fileName, within, format) {
      const found = typed.getEncodedSemanticClassifications(
        fileName,
        span(fileName, within),
        format,
      );
      // The numbers come in threes: start, length and kind.
      const spans = found.spans.flatMap((start, index, all) => {
        const place = index % 3 === 0 ? original(fileName, start) : undefined;
        return place === undefined ? [] : [place, all[index + 1]!, all[index + 2]!];
      });
      return { ...found, spans };
    },
  };
  return answers as Record<string, Method>;
}
