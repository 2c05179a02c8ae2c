/** Answers questions about types from the shadow, and leaves the rest to the editor's own service. */
import type ts from "typescript";
import type { TypeScript } from "../../classic/internals.js";
import { Findings } from "./findings.js";
import { withTheirChanges } from "./other-plugins.js";
import { Shadow } from "./shadow.js";
import { call, typedAnswers } from "./typed-answers.js";

export function decorateService(
  ts: TypeScript,
  info: ts.server.PluginCreateInfo,
): ts.LanguageService {
  const base = info.languageService;
  const shadow = new Shadow(ts, info);
  // tsserver lists the plugins that it has loaded so far, which are those that we wrap.
  const { plugins = [] } = info.project as unknown as { plugins?: unknown[] };
  const stock = plugins.length > 0 ? new Shadow(ts, info, false) : undefined;
  const answers = typedAnswers(shadow, new Findings(ts, shadow), base);

  function answer(name: string, args: never[]): unknown {
    if (!shadow.synchronise()) return call(base, name, args);
    if (!stock) return answers[name]!(...args);
    stock.synchronise();
    const theirs = call(base, name, args);
    try {
      const unchanged = call(stock.service, name, args);
      return withTheirChanges(answers[name]!(...args), theirs, unchanged);
    } catch (error) {
      // A fix or a refactoring that another plugin offers is unknown to the compiler.
      if (/CodeFix|Refactor/.test(name)) return theirs;
      throw error;
    }
  }

  const methods = Object.keys(answers).map((name) => [
    name,
    (...args: never[]) => answer(name, args),
  ]);
  const region = "getRegionSemanticDiagnostics";
  return {
    ...base,
    ...(Object.fromEntries(methods) as Partial<ts.LanguageService>),
    // This shortcut of tsserver's would show the errors of the text without getters.
    ...{
      [region]: (...args: never[]) => (shadow.synchronise() ? undefined : call(base, region, args)),
    },
    dispose: () => [shadow.service, stock?.service, base].forEach((service) => service?.dispose()),
  };
}
