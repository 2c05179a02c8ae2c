import fs from "node:fs";
import path from "node:path";
import { decode, type Decoded } from "./encodings.js";

/** One thing that `init` does to a file, or asks the user to do. */
export interface Step {
  readonly file: string;
  /** It follows "Added" or "Would add". */
  readonly what: string;
  /** The lines to write by hand, where the file could not be edited safely. */
  readonly byHand?: readonly string[];
  /** Without it, some tool leaves marked classes in plain mode. */
  readonly compiles?: boolean;
}

/** A project's files with edits that are not yet saved, so that one fault leaves all as they were. */
export class Draft {
  readonly steps: Step[] = [];
  readonly notes: string[] = [];
  /** Whether some tool of the project's own builds or runs its TypeScript. */
  hasTools = false;
  private readonly files = new Map<string, Decoded | undefined>();
  private readonly edited = new Set<string>();

  /** `name` is the transformer's, as it is installed. */
  constructor(
    readonly folder: string,
    readonly name: string,
  ) {}

  read(file: string): string | undefined {
    const at = path.resolve(this.folder, file);
    if (!this.files.has(at)) {
      this.files.set(at, fs.existsSync(at) ? decode(fs.readFileSync(at)) : undefined);
    }
    return this.files.get(at)?.text;
  }

  /** The files of the project's folder whose names match. */
  find(pattern: RegExp): string[] {
    return fs.readdirSync(this.folder).filter((name) => pattern.test(name));
  }

  write(step: Step, text: string): void {
    if (this.read(step.file) === text) return;
    const at = path.resolve(this.folder, step.file);
    const encode = this.files.get(at)?.encode ?? ((all: string) => Buffer.from(all));
    this.files.set(at, { text, encode });
    this.edited.add(at);
    this.steps.push({ ...step, file: at });
  }

  ask(step: Step & { byHand: readonly string[] }): void {
    this.steps.push({ ...step, file: path.resolve(this.folder, step.file) });
  }

  save(): void {
    for (const file of this.edited) {
      const { text, encode } = this.files.get(file)!;
      fs.writeFileSync(file, encode(text));
    }
  }
}
