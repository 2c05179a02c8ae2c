/**
 * The state of one `decode`. Good input costs it next to nothing, since no path is kept on the way in.
 * A decoder that fails leaves its failure here and returns `failed`, and its container then files that
 * under a key.
 */
import { deepest, mostIssues, type JsonOptions } from "../options.js";
import type { FailedPart, Failure, Issue } from "./issues.js";

export const failed: unique symbol = Symbol();

export type Decode = (value: unknown, run: Run, depth: number) => unknown;

/** An object and not a bare function, so that a recursive type can name one before it is built. */
export interface Decoder {
  decode: Decode;
}

export function lazily(build: () => Decode): Decoder {
  const decoder: Decoder = {
    decode: (value, run, depth) => (decoder.decode = build())(value, run, depth),
  };
  return decoder;
}

/** All that a decoder has done to a run, so that it need not run again. */
export interface Outcome {
  readonly made: unknown;
  readonly failure: Failure;
  readonly issues: number;
  readonly dropped: number;
}

/** What is kept while a union's alternatives are tried. */
export interface Trial {
  /** How many keys the alternative in hand has dropped. */
  dropped: number;
  /** What each union has made of each object. Without this, each level would double the work. */
  outcomes: Map<unknown, Map<unknown, Outcome>> | undefined;
  /** How many keys each object has, at any depth. */
  sizes: Map<object, number> | undefined;
}

/** What one of the user's functions has given for an input. */
export interface Asked {
  readonly ask: unknown;
  readonly input: unknown;
  readonly answer: unknown;
}

const nothing: Failure = { kind: "parts", parts: [] };

export class Run {
  declare readonly options: JsonOptions;
  /** Generated code must ask before it reads an object's keys. */
  declare isSpecial: boolean;
  /** Why the latest decoder failed. */
  declare failure: Failure;
  /** How many more issues may be collected. */
  declare room: number;
  declare trial?: Trial | undefined;
  /** The value comes from a member's own `decode`, which may have made instances. */
  declare isPrepared?: boolean;
  /** Kept where a promise would start the run over, so that no function is asked twice. */
  declare readonly asked: Asked[] | undefined;

  constructor(options: JsonOptions, asked?: Asked[]) {
    this.asked = asked;
    this.options = options;
    this.isSpecial = !!options.keys || options.unknownKeys === "error";
    this.failure = nothing;
    this.room = mostIssues;
  }

  /** Gives what `ask` does, or `failed` while that is a promise. Only the runs of `waiting.ts` have it. */
  wait?<Value>(
    ask: (value: unknown) => Value | PromiseLike<Value>,
    value: unknown,
    input: unknown,
  ): Value | typeof failed;

  /** Reports one issue. */
  fail(failure: Failure): typeof failed {
    this.failure = failure;
    this.room--;
    return failed;
  }

  expected(expected: string, value: unknown, note?: string): typeof failed {
    return this.fail({ kind: "mismatch", expected, value, note });
  }

  refuse(code: Issue["code"], message: string, value?: unknown): typeof failed {
    return this.fail({ kind: "refusal", code, message, value });
  }

  /** Ends the whole run, whichever alternatives are left. */
  tooDeep(): typeof failed {
    this.room = -Infinity;
    return this.refuse("too_deep", `Expected at most ${deepest} levels of nesting`);
  }

  /** Adds the latest failure to those of a container. */
  filed(parts: FailedPart[] = [], ...path: (string | number)[]): FailedPart[] {
    parts.push({ path, failure: this.failure });
    return parts;
  }

  /** Ends a container that has failed parts. */
  failWith(parts: readonly FailedPart[]): typeof failed {
    this.failure = { kind: "parts", parts };
    return failed;
  }

  replay({ made, failure, issues, dropped }: Outcome): unknown {
    this.failure = failure;
    this.room -= issues;
    if (this.trial) this.trial.dropped += dropped;
    return made;
  }
}
