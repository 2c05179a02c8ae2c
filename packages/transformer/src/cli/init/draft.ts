import { parse } from "jsonc-parser";
import fs from "node:fs";
import path from "node:path";
import { decode, type Decoded } from "./encodings.js";
import type { ShellParser } from "./shell.js";

export interface Subject {
  readonly file: string;
  /** It follows "Added" or "Would add". */
  readonly what: string;
  /** Without it, some tool leaves marked classes in plain mode. */
  readonly compiles?: boolean | undefined;
}

/** One thing that `init` does to a file, asks the user to do, or has to say. */
export type Step =
  | ({ readonly kind: "edit" } & Subject)
  | ({ readonly kind: "byHand"; readonly lines: readonly string[] } & Subject)
  /** About a tool that cannot be set up, or that we do not know. */
  | { readonly kind: "notice"; readonly file: string; readonly text: string };

/** Files with edits that are not yet saved, so that one fault leaves all as they were. */
export class Changes {
  readonly steps: Step[] = [];
  private readonly files = new Map<string, Decoded | undefined>();
  private readonly edited = new Set<string>();

  read(file: string): string | undefined {
    if (!this.files.has(file)) {
      const isFile = fs.statSync(file, { throwIfNoEntry: false })?.isFile();
      this.files.set(file, isFile ? decode(fs.readFileSync(file)) : undefined);
    }
    return this.files.get(file)?.text;
  }

  write(subject: Subject, text: string): void {
    const { file } = subject;
    if (this.read(file) === text) return;
    const encode = this.files.get(file)?.encode ?? ((all: string) => Buffer.from(all));
    this.files.set(file, { text, encode });
    this.edited.add(file);
    this.add({ ...subject, kind: "edit" });
  }

  add(step: Step): void {
    const key = JSON.stringify(step);
    if (!this.steps.some((each) => JSON.stringify(each) === key)) this.steps.push(step);
  }

  save(): void {
    for (const file of this.edited) {
      const { text, encode } = this.files.get(file)!;
      fs.writeFileSync(file, encode(text));
    }
  }
}

export interface NodemonConfig {
  readonly exec?: unknown;
  readonly execMap?: { readonly ts?: unknown };
}

interface WireitTask {
  readonly command?: unknown;
  readonly dependencies?: readonly (string | { readonly script?: string })[];
}

export interface Manifest {
  readonly scripts?: Readonly<Record<string, unknown>>;
  readonly dependencies?: Readonly<Record<string, unknown>>;
  readonly devDependencies?: Readonly<Record<string, unknown>>;
  readonly wireit?: Readonly<Record<string, WireitTask | undefined>>;
  readonly nodemonConfig?: NodemonConfig;
  readonly workspaces?: readonly string[] | { readonly packages?: readonly string[] };
  /** The tools that `init` and `check` are not to mention. */
  readonly wrapsmith?: { readonly ignore?: readonly string[] };
}

/** One package's view of the changes. File names are relative to its folder. */
export class Draft {
  /** Whether some tool of the package's own builds or runs its TypeScript. */
  hasTools = false;

  /** `name` is the transformer's, as it is installed. */
  constructor(
    readonly changes: Changes,
    readonly folder: string,
    readonly name: string,
    readonly shell: ShellParser,
  ) {}

  get manifest(): Manifest {
    return Object(parse(this.read("package.json") ?? "")) as Manifest;
  }

  /** The package that holds the transformer. */
  get packageName(): string {
    return this.name.replace(/^wrapsmith\/.*/, "wrapsmith");
  }

  has(dependency: string): boolean {
    const { dependencies, devDependencies } = this.manifest;
    return dependency in { ...dependencies, ...devDependencies };
  }

  /** Whether an install for production leaves the package out. */
  isForDevelopment(dependency: string): boolean {
    return this.has(dependency) && !(dependency in { ...this.manifest.dependencies });
  }

  /** Whether an install for production has the package. */
  isForProduction(dependency: string): boolean {
    return dependency in { ...this.manifest.dependencies };
  }

  /** Whether an install for production has the transformer. */
  get isInProduction(): boolean {
    return this.isForProduction(this.packageName);
  }

  read(file: string): string | undefined {
    return this.changes.read(this.at(file));
  }

  /** The files of the package's folder whose names match. */
  find(pattern: RegExp): string[] {
    return fs.readdirSync(this.folder).filter((name) => pattern.test(name));
  }

  write(subject: Subject, text: string): void {
    this.changes.write({ ...subject, file: this.at(subject.file) }, text);
  }

  ask(subject: Subject, ...lines: string[]): void {
    this.changes.add({ ...subject, kind: "byHand", file: this.at(subject.file), lines });
  }

  tell(file: string, text: string): void {
    this.changes.add({ kind: "notice", file: this.at(file), text });
  }

  private at(file: string): string {
    return path.resolve(this.folder, file);
  }
}
