/** What the command line needs of a compiler, whichever one the project has. */
import type { DependencyRecord } from "./dependencies.js";
import type { Message } from "./problems.js";
import type { Injection } from "./source.js";

/** A diagnostic of ours or of the compiler's. Lines and columns count from 1. */
export interface Report extends Message {
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  /** How many characters it is about. */
  readonly length?: number | undefined;
}

/** What the two passes found in a file that has markers or annotations. */
export interface Findings {
  readonly injections: readonly Injection[];
  /** The `select` rules that match a class in it. */
  readonly matched: readonly number[];
}

export interface Output {
  readonly text: string;
  readonly sources: readonly string[];
}

export interface Build {
  /** The reports of the files that were built, and those that belong to no file. */
  readonly reports: readonly Report[];
  /** The reports that only the whole program shows, such as two annotations with one name. */
  readonly projectReports: readonly Report[] | "unchanged";
  readonly outputs: ReadonlyMap<string, Output>;
  /** For the files that were built. */
  readonly findings: ReadonlyMap<string, Findings>;
}

/** `declarations` is for a project that is only checked, and that another refers to. */
export type Wanted = "everything" | "declarations" | "nothing";

/** Asks for only some files to be built. */
export interface Part {
  readonly files: ReadonlySet<string>;
  /** The other files that those depend on. */
  readonly context: ReadonlySet<string>;
  /** What an earlier build found in all other files, which still holds. */
  readonly kept: ReadonlyMap<string, Findings>;
  /** Whether one of `files` may bear on the project's own problems, now or before its edit. */
  readonly affectsProjectProblems: boolean;
}

/** The compiler's own arguments on a command line. */
export interface CommandLine {
  /** They take the place of the tsconfig's. Paths in them are absolute. */
  readonly options: Readonly<Record<string, unknown>>;
  /** Where there are any, they are the project, and no tsconfig is read. */
  readonly fileNames: readonly string[];
}

export const noArguments: CommandLine = { options: {}, fileNames: [] };

/** A project as it is on disk now. Nothing has been checked yet. */
export interface OpenProject {
  readonly options: Readonly<Record<string, unknown>>;
  /** The tsconfig, what it extends and refers to, and the `select` rules' predicates. */
  readonly configFiles: readonly string[];
  /** The files that the tsconfig lists, and the folders in which its `include` would find more. */
  readonly roots: readonly string[];
  readonly includedFolders: readonly string[];
  /** A predicate is a program, and may read what no record can list, such as the environment. */
  readonly hasPredicate: boolean;
  /** `notes` are those of an earlier call, which may be from another process. They only save time. */
  record(notes?: unknown): DependencyRecord & { readonly notes?: unknown };
  /** Writes nothing. */
  build(wanted: Wanted, progress: (step: string) => void, part?: Part): Build;
  close(): void;
}

export interface Toolchain {
  /** Reads arguments as the project's `tsc` does. */
  parse(args: readonly string[]): CommandLine & { readonly errors: readonly string[] };
  /** The tsconfig files that this one refers to. */
  referencesOf(configPath: string): string[];
  open(configPath: string, commandLine?: CommandLine): OpenProject;
  close(): void;
}

/** As `tsc` does, it looks for each kind of diagnostic only if the kinds before gave none. */
export function firstFound<T>(stages: readonly (() => readonly T[])[]): readonly T[] {
  return stages.reduce<readonly T[]>((found, next) => (found.length > 0 ? found : next()), []);
}
