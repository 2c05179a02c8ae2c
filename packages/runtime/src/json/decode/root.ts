/** Starts a decoding. */
import { Code, fail } from "../../errors.js";
import type { Shape } from "../../members/shape.js";
import { unmarkedClass } from "../../rules/json.js";
import { readersOf } from "../model/conversions.js";
import { hasFields, shapeOf, verify, type Root, type Unconverted } from "../model/verify.js";
import type { JsonOptions } from "../options.js";
import type { StandardResult } from "../standard-schema.js";
import { direct, waiting } from "./decoders.js";
import { DecodeError, issuesOf } from "./issues.js";
import { failed, Run, type Asked, type Decoder, type Outcome } from "./run.js";
import { decodeWaiting, MustWait } from "./waiting.js";

interface Start {
  readonly shape: Shape;
  readonly decoder: Decoder;
  /** A class that has `@Field` members and no `@Json`, and so needs a converter. */
  readonly unmarked: Unconverted | undefined;
  /** A check has given a promise before. */
  mustWait: boolean;
}

const starts = new WeakMap<Root, Start>();

function startOf(root: Root, options: JsonOptions): Start {
  const start = starts.get(root) ?? prepare(root);
  if (start.unmarked) requireConverter(start.unmarked, options);
  return start;
}

function requireConverter({ place, token }: Unconverted, options: JsonOptions): void {
  if (readersOf(options, token).length === 0) fail(Code.NotJson, unmarkedClass(place, token.name));
}

function prepare(root: Root): Start {
  const shape = shapeOf(root);
  let start = starts.get(shape);
  if (!start) {
    const unmarked = verify(shape, "decode").find(({ token }) => hasFields(token));
    starts.set(shape, (start = { shape, decoder: direct.of(shape), unmarked, mustWait: false }));
  }
  // `[Order]` is a new array on each call.
  if (typeof root === "function") starts.set(root, start);
  return start;
}

export function decodeRoot(root: Root, data: unknown, options: JsonOptions): unknown {
  const { decoder } = startOf(root, options);
  const run = new Run(options);
  const made = decoder.decode(data, run, 0);
  if (made === failed) throw new DecodeError(issuesOf(run.failure));
  return made;
}

type Result = StandardResult<unknown>;

const resultOf = ({ made, failure }: Pick<Outcome, "made" | "failure">): Result =>
  made === failed ? { issues: issuesOf(failure) } : { value: made };

/** Waiting costs time, so it starts only once a check of this root has given a promise. */
export function validateRoot(
  root: Root,
  data: unknown,
  options: JsonOptions,
): Result | Promise<Result> {
  const start = startOf(root, options);
  const asked: Asked[] = [];
  if (!start.mustWait) {
    try {
      const run = new Run(options, asked);
      return resultOf({ made: start.decoder.decode(data, run, 0), failure: run.failure });
    } catch (error) {
      if (!(error instanceof MustWait)) throw error;
      start.mustWait = true;
    }
  }
  const outcome = decodeWaiting(waiting.of(start.shape), data, options, asked);
  return outcome instanceof Promise ? outcome.then(resultOf) : resultOf(outcome);
}
