import fs from "node:fs";
import path from "node:path";
import type ts from "typescript";
import { isTypesFile } from "../model/source.js";
import type { Installation } from "./installation.js";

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
  /** What module resolution looked for in vain, and would find if it appeared. */
  private readonly missing = new Set<string>();

  /** `unwritten` holds files that stand in for those on disk. */
  constructor(
    private readonly installation: Installation,
    private readonly unwritten: ReadonlyMap<string, string>,
  ) {}

  read(fileName: string): string | undefined {
    return this.entryOf(fileName).text;
  }

  /** Takes a tool's word for a file's text until the file changes. Returns whether that is news. */
  assume(fileName: string, text: string): boolean {
    if (this.read(fileName) === text) return false;
    this.entries.set(fileName, { stamp: this.stampOf(fileName), text });
    return true;
  }

  /** Forgets what has changed on disk, and returns whether anything had. */
  refresh(): boolean {
    const changed = [...this.entries].filter(([name, { stamp }]) => stamp !== this.stampOf(name));
    for (const [name] of changed) this.entries.delete(name);
    const appeared = [...this.missing].filter((name) => fs.existsSync(name));
    for (const name of appeared) this.missing.delete(name);
    return changed.length + appeared.length > 0;
  }

  hostFor(options: ts.CompilerOptions): ts.CompilerHost {
    const { ts, libraries: bundled } = this.installation;
    const base = ts.createCompilerHost(options);
    const folder = bundled?.folder ?? base.getDefaultLibLocation?.() ?? "";
    const shared = libraries.get(ts) ?? new Map<string, ts.SourceFile>();
    libraries.set(ts, shared);
    const optionsKey = JSON.stringify({ ...options, plugins: undefined });
    return {
      ...base,
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
      getDefaultLibLocation: () => folder,
      getDefaultLibFileName: () => `${folder}/${ts.getDefaultLibFileName(options)}`,
      readFile: (fileName) => this.read(fileName),
      fileExists: (name) =>
        this.unwritten.has(name) ||
        !!bundled?.texts.has(name) ||
        base.fileExists(name) ||
        this.miss(name),
      directoryExists: (name) =>
        ts.sys.directoryExists(name) ||
        [...this.unwritten.keys()].some((it) => it.startsWith(`${name}/`)) ||
        this.miss(name),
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
  }

  private miss(name: string): false {
    if (!fs.existsSync(name)) this.missing.add(name);
    return false;
  }

  private standInFor(fileName: string): string | undefined {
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
    const stats = fs.statSync(fileName, { throwIfNoEntry: false });
    return this.standInFor(fileName) ?? `${stats?.mtimeMs} ${stats?.ctimeMs} ${stats?.size}`;
  }
}
