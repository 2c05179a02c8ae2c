/** What the command line needs of a compiler, whichever one the project has. */
import type { Message } from "./problems.js";

/** A diagnostic of ours or of the compiler's. Lines and columns count from 1. */
export interface Report extends Message {
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
}

export interface Build {
  readonly reports: readonly Report[];
  readonly outputs: ReadonlyMap<string, string>;
  /** The text that each of the project's types files should have. */
  readonly types: ReadonlyMap<string, string>;
  /** The files that were read, for a watcher. */
  readonly inputs: readonly string[];
}

/** `declarations` is for a project that is only checked, and that another refers to. */
export type Wanted = "everything" | "declarations" | "nothing";

export interface Toolchain {
  /** The tsconfig files that this one refers to. */
  referencesOf(configPath: string): string[];
  /** Writes nothing. */
  build(configPath: string, wanted: Wanted): Build;
  close(): void;
}
