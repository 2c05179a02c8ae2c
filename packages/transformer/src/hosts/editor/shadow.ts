/** A second language service, over the editor's files with the getters' signatures written in. */
import type ts from "typescript";
import { resolverFrom } from "../../classic/derived-program.js";
import { mayConcernUs, surveyProgram, type ProgramSurvey } from "../../classic/first-pass.js";
import { internalFile, internalProgram, type TypeScript } from "../../classic/internals.js";
import { entryIn, parseOptions, type Settings } from "../../model/options.js";
import { isTypesFile } from "../../model/source.js";
import type { Survey } from "../../read/first-pass.js";
import type { Rewritten } from "../../text/rewrite.js";
import { withInjections } from "../../text/text-edits.js";

interface Typed {
  readonly rewritten: Rewritten;
  readonly version: string;
  file?: ts.SourceFile;
}

export class Shadow {
  readonly service: ts.LanguageService;
  settings: Settings = { rules: [], docs: false, problems: [] };
  private base!: ts.Program;
  private generation = 0;
  private survey: ProgramSurvey | undefined;
  private readonly blank: Typed = { rewritten: withInjections("", []), version: "blank" };
  private readonly typed = new WeakMap<Survey, Typed>();

  constructor(
    private readonly ts: TypeScript,
    private readonly info: ts.server.PluginCreateInfo,
    /** Without the getters, it answers as a service with no plugins would. */
    private readonly hasGetters = true,
  ) {
    this.service = ts.createLanguageService(this.host(), this.registry());
  }

  /** Catches up with the editor. False if the project holds nothing of ours. */
  synchronise(): boolean {
    const program = this.info.languageService.getProgram();
    if (program && program !== this.base) {
      this.base = program;
      this.generation++;
      this.settings = parseOptions(entryIn(program.getCompilerOptions().plugins));
      const { rules } = this.settings;
      this.survey =
        this.hasGetters && mayConcernUs(program, rules)
          ? surveyProgram(this.ts, program, rules, this.survey)
          : undefined;
    }
    return !!program && !!this.survey;
  }

  originalFile(fileName: string): ts.SourceFile | undefined {
    return this.base.getSourceFile(fileName);
  }

  /** Undefined for a file that is as the user wrote it. */
  rewritten(fileName: string): Rewritten | undefined {
    return this.typedOf(fileName)?.rewritten;
  }

  private typedOf(fileName: string): Typed | undefined {
    const original = this.originalFile(fileName);
    if (original && this.hasGetters && isTypesFile(original.fileName)) return this.blank;
    const survey = original && this.survey?.files.get(original.fileName);
    if (!survey?.injections.length) return undefined;
    if (!this.typed.has(survey)) {
      const rewritten = withInjections(original!.text, survey.injections);
      this.typed.set(survey, { rewritten, version: `typed ${this.generation}` });
    }
    return this.typed.get(survey);
  }

  private host(): ts.LanguageServiceHost {
    const { ts } = this;
    const host = this.info.languageServiceHost;
    const redirects = host as { useSourceOfProjectReferenceRedirect?(): boolean };
    const forwarded = [
      "readFile",
      "fileExists",
      "directoryExists",
      "realpath",
      "getDirectories",
    ] as const;
    const own = {
      getProjectVersion: () => String(this.generation),
      getCompilationSettings: () => this.base.getCompilerOptions(),
      getScriptFileNames: () => [...this.base.getRootFileNames()],
      getProjectReferences: () => this.base.getProjectReferences(),
      getScriptVersion: (name: string) =>
        this.typedOf(name)?.version ?? host.getScriptVersion(name),
      getScriptSnapshot: (name: string) => host.getScriptSnapshot(name),
      getCurrentDirectory: () => host.getCurrentDirectory(),
      getDefaultLibFileName: (options: ts.CompilerOptions) => host.getDefaultLibFileName(options),
      getCancellationToken: () =>
        host.getCancellationToken?.() ?? { isCancellationRequested: () => false },
      useCaseSensitiveFileNames: () => host.useCaseSensitiveFileNames?.() ?? false,
      useSourceOfProjectReferenceRedirect: () => redirects.useSourceOfProjectReferenceRedirect?.(),
      hasInvalidatedResolutions: () => true,
      resolveModuleNameLiterals: resolverFrom(ts, () => internalProgram(this.base), host),
      readDirectory: host.readDirectory?.bind(host),
    };
    const rest = Object.fromEntries(forwarded.map((name) => [name, host[name]?.bind(host)]));
    return { ...(rest as Pick<ts.LanguageServiceHost, (typeof forwarded)[number]>), ...own };
  }

  /** Hands out the editor's own trees for all files that have no marked class. */
  private registry(): ts.DocumentRegistry {
    const { ts } = this;
    const fallback = ts.createDocumentRegistry();
    const acquire: ts.DocumentRegistry["acquireDocumentWithKey"] = (...args) => {
      const [fileName, , , , snapshot, version, kind, how = ts.ScriptTarget.Latest] = args;
      const parse = (text: ts.IScriptSnapshot) =>
        ts.createLanguageServiceSourceFile(fileName, text, how, version, false, kind);
      const typed = this.typedOf(fileName);
      if (typed === this.blank) return parse(ts.ScriptSnapshot.fromString(""));
      if (typed) return (typed.file ??= parse(ts.ScriptSnapshot.fromString(typed.rewritten.text)));
      const original = this.originalFile(fileName);
      return (
        (original && internalFile(original).redirectInfo?.unredirected) ??
        original ??
        parse(snapshot)
      );
    };
    return {
      ...fallback,
      acquireDocumentWithKey: acquire,
      updateDocumentWithKey: acquire,
      releaseDocumentWithKey: () => undefined,
    };
  }
}
