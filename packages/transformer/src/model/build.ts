/** What the command line needs of a compiler, whichever one the project has. */
import type { Message } from "./problems.js";
import type { Injection } from "./source.js";

/** A diagnostic of ours or of the compiler's. Lines and columns count from 1. */
export interface Report extends Message {
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
}

/** What a build has found out about one of the project's own files. */
export interface BuiltFile {
  readonly imports: readonly string[];
  /** Every file can depend on it without importing it. */
  readonly isGlobal: boolean;
  /** The files that are made from it. */
  readonly outputs: readonly string[];
  readonly injections: readonly Injection[];
  /** The `select` rules that match a class in it. */
  readonly matched: readonly number[];
}

export interface Build {
  /** Those of the files that were built, and those that belong to no file. */
  readonly reports: readonly Report[];
  /** Those that only the whole program shows. Undefined where no built file bears on them. */
  readonly projectReports: readonly Report[] | undefined;
  readonly outputs: ReadonlyMap<string, string>;
  /** The files that were built. */
  readonly files: ReadonlyMap<string, BuiltFile>;
}

/** `declarations` is for a project that is only checked, and that another refers to. */
export type Wanted = "everything" | "declarations" | "nothing";

/** Asks for only some files to be built, and says what is known of the others. */
export interface Part {
  readonly files: ReadonlySet<string>;
  readonly earlier: ReadonlyMap<string, BuiltFile>;
  /** Whether the project's own reports may have changed. */
  readonly redoesProject: boolean;
}

/** A project as it is on disk now. Nothing has been checked yet. */
export interface OpenProject {
  /** The compiler's version and all options, as text. */
  readonly settings: string;
  /** The tsconfig, what it extends, and the `select` rules' predicates. */
  readonly configFiles: readonly string[];
  /** The files that the tsconfig lists, and all that are in the program but the compiler's own. */
  readonly roots: readonly string[];
  readonly fileNames: readonly string[];
  /** Whether one file's output or errors can be had without the others'. */
  readonly isDivisible: boolean;
  /** Writes nothing. */
  build(wanted: Wanted, progress: (step: string) => void, part?: Part): Build;
  close(): void;
}

export interface Toolchain {
  /** The tsconfig files that this one refers to. */
  referencesOf(configPath: string): string[];
  open(configPath: string): OpenProject;
  close(): void;
}

/** Other files are those of packages, which change seldom and are never built. */
export function isOwnFile(fileName: string): boolean {
  return !fileName.includes("/node_modules/");
}
