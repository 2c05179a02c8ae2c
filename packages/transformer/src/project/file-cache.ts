import path from "node:path";
import type ts from "typescript";
import { isBelow, isInNodeModules, realPathOf, stampOf, textIfPresent } from "../model/files.js";
import { isTypesFile } from "../model/source.js";
import { componentOf } from "../model/specifiers.js";
import { typesOf } from "../text/components.js";
import type { Installation } from "./installation.js";
import { withPlugAndPlay } from "./plug-and-play.js";

interface Entry {
  readonly stamp: string;
  readonly text: string | undefined;
  parsed?: { readonly key: string; readonly file: ts.SourceFile } | undefined;
}

/** Library files never change, so all projects of one compiler share their parse. */
const libraries = new WeakMap<object, Map<string, ts.SourceFile>>();

/** The files of one project, read and parsed once for each change. */
export class FileCache {
  private readonly entries = new Map<string, Entry>();
  /** For each question that the compiler has asked of the disk: whether the answer has changed. */
  private readonly questions = new Map<string, () => boolean>();

  /** `unwritten` holds files that stand in for those on disk. */
  constructor(
    private readonly installation: Installation,
    private readonly unwritten: ReadonlyMap<string, string>,
  ) {}

  read(fileName: string): string | undefined {
    return this.entryOf(fileName).text;
  }

  /** Uses a tool's text for a file until the file changes. Returns whether the text is different. */
  assume(fileName: string, text: string): boolean {
    if (this.read(fileName) === text) return false;
    this.entries.set(fileName, { stamp: this.stampOf(fileName), text });
    return true;
  }

  /** Forgets what has changed on disk, and returns whether anything had. */
  refresh(): boolean {
    const changed = [...this.entries].filter(([name, { stamp }]) => stamp !== this.stampOf(name));
    for (const [name] of changed) this.entries.delete(name);
    const answered = [...this.questions].filter(([, hasChanged]) => hasChanged());
    for (const [key] of answered) this.questions.delete(key);
    return changed.length + answered.length > 0;
  }

  readonly fileExists = this.remembering("file", (name) => {
    const { ts, libraries: bundled } = this.installation;
    if (componentOf(name) !== name && this.standInFor(name) !== undefined) return true;
    return (
      this.unwritten.has(this.behindLinks(name)) ||
      !!bundled?.texts.has(name) ||
      ts.sys.fileExists(name)
    );
  });

  hostFor(options: ts.CompilerOptions): ts.CompilerHost {
    const { ts, libraries: bundled } = this.installation;
    const base = ts.createCompilerHost(options);
    const folder = bundled?.folder ?? base.getDefaultLibLocation?.() ?? "";
    const shared = libraries.get(ts) ?? new Map<string, ts.SourceFile>();
    libraries.set(ts, shared);
    const optionsKey = JSON.stringify({ ...options, plugins: undefined });
    const host: ts.CompilerHost = {
      ...base,
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
      getDefaultLibLocation: () => folder,
      getDefaultLibFileName: () => `${folder}/${ts.getDefaultLibFileName(options)}`,
      readFile: (fileName) => this.read(fileName),
      fileExists: this.fileExists,
      directoryExists: this.remembering(
        "folder",
        (name) => ts.sys.directoryExists(name) || this.holdsUnwritten(this.behindLinks(name)),
      ),
      realpath: this.remembering(
        "link",
        (name) => ts.sys.realpath?.(this.behindLinks(name)) ?? name,
      ),
      getDirectories: this.remembering("listing", (name) => ts.sys.getDirectories(name)),
      getSourceFile: (fileName, how) => {
        const parse = (text: string) => ts.createSourceFile(fileName, text, how);
        if (path.posix.dirname(fileName) === folder) {
          const text = shared.has(fileName)
            ? undefined
            : (bundled?.texts.get(fileName) ?? base.readFile(fileName));
          if (text !== undefined) shared.set(fileName, parse(text));
          return shared.get(fileName);
        }
        const entry = this.entryOf(fileName);
        const key = optionsKey + JSON.stringify(how, ["impliedNodeFormat"]);
        if (entry.text !== undefined && entry.parsed?.key !== key) {
          entry.parsed = { key, file: parse(entry.text) };
        }
        return entry.parsed?.file;
      },
    };
    return bundled && process.versions.pnp ? withPlugAndPlay(host) : host;
  }

  private remembering<Answer extends boolean | string | string[]>(
    kind: string,
    ask: (name: string) => Answer,
  ): (name: string) => Answer {
    return (name) => {
      const [key, answer] = [`${kind} ${name}`, ask(name)];
      if (!this.questions.has(key))
        this.questions.set(key, () => String(ask(name)) !== String(answer));
      return answer;
    };
  }

  /** An output that is not on disk may be imported through the link to its package. */
  private behindLinks(name: string): string {
    return this.unwritten.size > 0 && isInNodeModules(name) ? realPathOf(name) : name;
  }

  private holdsUnwritten(folder: string): boolean {
    return [...this.unwritten.keys()].some((name) => isBelow(folder, name));
  }

  private standInFor(fileName: string): string | undefined {
    const component = componentOf(fileName);
    if (component !== fileName) return typesOf(textIfPresent(component) ?? "");
    return isTypesFile(fileName) ? "" : this.unwritten.get(fileName);
  }

  private entryOf(fileName: string): Entry {
    let entry = this.entries.get(fileName);
    if (!entry) {
      const stamp = this.stampOf(fileName);
      const text = this.standInFor(fileName) ?? this.installation.ts.sys.readFile(fileName);
      this.entries.set(fileName, (entry = { stamp, text }));
    }
    return entry;
  }

  private stampOf(fileName: string): string {
    return this.standInFor(fileName) ?? stampOf(fileName);
  }
}
