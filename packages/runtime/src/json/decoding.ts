/**
 * The state of one `decode`. Good input costs it next to nothing: no path is kept on the way in. A
 * decoder that fails adds its issues and returns `failed`, and each container then puts its own key
 * before their paths.
 */
import { deepest, mostIssues, type JsonOptions } from "./options.js";
import type { StandardResult } from "./standard-schema.js";

/** One thing that is wrong with the input. */
export interface Issue {
  /** The JSON keys and indexes that lead to it. */
  readonly path: (string | number)[];
  readonly message: string;
}

/** What `decode` throws for bad input. */
export class DecodeError extends Error {
  override readonly name = "DecodeError";

  constructor(readonly issues: readonly Issue[]) {
    super(
      issues.map(({ path, message }) => `${path.join(".") || "(root)"}: ${message}`).join("\n"),
    );
  }
}

export const failed: unique symbol = Symbol();

export type Decoder = (value: unknown, run: Decoding) => unknown;

/** The answers of asynchronous checks, by check and input, and those that are still awaited. */
export interface Awaiting {
  readonly answers: Map<unknown, Map<unknown, StandardResult<unknown> | undefined>>;
  readonly pending: Promise<unknown>[];
}

export class Decoding {
  readonly issues: Issue[] = [];
  /** Where the issues of the latest failure start. */
  from = 0;
  /** Where those of the container in hand start, or -1 while it has none. */
  first = -1;
  depth = 0;
  /** With this many issues, all stops. It is lowered to try an alternative, and 0 if too deep. */
  most = mostIssues;
  /** While alternatives are tried, what each union has made of each object. */
  tried: Map<Decoder, Map<unknown, unknown>> | undefined;

  constructor(
    readonly options: JsonOptions,
    readonly awaiting?: Awaiting,
  ) {}

  get isOver(): boolean {
    return this.issues.length >= this.most;
  }

  fail(message: string): typeof failed {
    this.from = this.issues.push({ path: [], message }) - 1;
    return failed;
  }

  expected(what: string, value: unknown): typeof failed {
    return this.fail(`Expected ${what}, got ${show(value)}`);
  }

  /** Starts a container, and returns what `leave` needs. */
  enter(): number {
    const outer = this.first;
    this.first = -1;
    this.depth++;
    return outer;
  }

  /** Notes that the value under a key has failed. Returns whether to stop. */
  failedAt(key: string | number): boolean {
    for (const { path } of this.issues.slice(this.from)) path.unshift(key);
    if (this.first < 0) this.first = this.from;
    return this.isOver;
  }

  leave(outer: number, made: unknown): unknown {
    const { first } = this;
    this.first = outer;
    this.depth--;
    if (first < 0) return made;
    this.from = first;
    return failed;
  }

  get isTooDeep(): boolean {
    return this.depth >= deepest;
  }

  tooDeep(): typeof failed {
    this.most = 0;
    return this.fail(`Expected at most ${deepest} levels of nesting`);
  }
}

function show(value: unknown): string {
  if (value === undefined) return "nothing";
  if (typeof value === "string")
    return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}...` : value);
  if (Object(value) !== value) return String(value as number);
  return Array.isArray(value) ? "an array" : "an object";
}
