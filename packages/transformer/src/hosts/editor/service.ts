/** Answers questions about types from the shadow, and leaves the rest to the editor's own service. */
import type ts from "typescript";
import type { TypeScript } from "../../classic/internals.js";
import { Findings } from "./findings.js";
import { isInjected, toOriginal } from "./positions.js";
import { Shadow } from "./shadow.js";

type Service = ts.LanguageService;
type Method = (fileName: string, position: number, ...rest: unknown[]) => unknown;

const methodOf = (service: Service, name: string) => Reflect.get(service, name) as Method;

/** Their results may point at an injected getter, which stands at its class's closing brace. */
const lookUps = [
  ...["getQuickInfoAtPosition", "getSignatureHelpItems", "getDefinitionAtPosition"],
  ...["getDefinitionAndBoundSpan", "getTypeDefinitionAtPosition", "getRenameInfo"],
] as const;
/** Their results must list only text that the user wrote. */
const searches = [
  ...["findReferences", "getReferencesAtPosition", "findRenameLocations"],
  ...["getImplementationAtPosition", "getDocumentHighlights"],
] as const;
/** Only the editor's own service knows what can be imported, so these go to it unless after a dot. */
const completions = ["getCompletionsAtPosition", "getCompletionEntryDetails"] as const;

export function decorateService(ts: TypeScript, info: ts.server.PluginCreateInfo): Service {
  const base = info.languageService;
  const shadow = new Shadow(ts, info);
  const findings = new Findings(ts, shadow);
  const typed = shadow.service;
  const inShadow = (fileName: string, position: number) =>
    shadow.rewritten(fileName)?.toRewritten(position) ?? position;

  const forward =
    (name: keyof Service, prunes: boolean): Method =>
    (fileName, position, ...rest) =>
      toOriginal(
        shadow,
        fileName,
        methodOf(typed, name)(fileName, inShadow(fileName, position), ...rest),
        prunes,
      );
  const afterDot =
    (name: keyof Service): Method =>
    (fileName, position, ...rest) => {
      const before = shadow
        .originalFile(fileName)
        ?.text.slice(Math.max(0, position - 200), position);
      const isMember = /(?<!\.)\.\s*#?[\w$]*$/.test(before ?? "");
      return (isMember ? forward(name, false) : methodOf(base, name))(fileName, position, ...rest);
    };
  const forwarded = Object.fromEntries([
    ...lookUps.map((name) => [name, forward(name, false)]),
    ...searches.map((name) => [name, forward(name, true)]),
    ...completions.map((name) => [name, afterDot(name)]),
  ]) as Service;

  const overrides: Partial<Service> = {
    ...forwarded,
    getSemanticDiagnostics: (fileName) => [
      ...findings.stillTrue(fileName, typed.getSemanticDiagnostics(fileName)),
      ...findings.diagnostics(fileName),
    ],
    getSuggestionDiagnostics: (fileName) =>
      findings.stillTrue(fileName, typed.getSuggestionDiagnostics(fileName)),
    // This shortcut of tsserver's would show the errors of the text without getters.
    ...{ getRegionSemanticDiagnostics: () => undefined },
    getQuickInfoAtPosition(fileName, position, ...rest) {
      const found = forwarded.getQuickInfoAtPosition(fileName, position, ...rest);
      const text = found && findings.hover(fileName, inShadow(fileName, position));
      if (!text) return found;
      return {
        ...found,
        documentation: [{ kind: "text", text: `${text}\n\n` }, ...(found.documentation ?? [])],
      };
    },
    getRenameInfo(fileName, position, options) {
      const definitions = typed.getDefinitionAtPosition(fileName, inShadow(fileName, position));
      return definitions?.some((each) => isInjected(shadow, each.fileName, each.textSpan))
        ? {
            canRename: false,
            localizedErrorMessage: `Change the marker's "getter" option instead.`,
          }
        : forwarded.getRenameInfo(fileName, position, options);
    },
  };

  const guarded = Object.entries(overrides as Record<string, Method>).map(([name, method]) => {
    const either: Method = (...args) =>
      (shadow.synchronise() ? method : methodOf(base, name))(...args);
    return [name, either];
  });
  const dispose = () => [typed, base].forEach((service) => service.dispose());
  return { ...base, ...(Object.fromEntries(guarded) as Partial<Service>), dispose };
}
