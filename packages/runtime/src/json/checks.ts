/** Runs a member's `@Check`s. */
import { WrapsmithError } from "../index.js";
import type { CheckArguments } from "./annotations.js";
import { failed, type Decoder, type Decoding } from "./decoding.js";
import type { ClassField } from "./fields.js";
import type { StandardResult } from "./standard-schema.js";

type Result = StandardResult<unknown>;
type Validate = (value: unknown) => Result | Promise<Result>;

const passed = { value: undefined };

function validatorOf([
  check,
  message = "Expected a value that passes its check",
]: CheckArguments): Validate {
  if ("~standard" in check) return (value) => check["~standard"].validate(value);
  const result = (isGood: boolean) => (isGood ? passed : { issues: [{ message }] });
  return (value) => {
    const answer = check(value);
    return isPromise(answer) ? answer.then(result) : result(answer);
  };
}

function isPromise<T>(value: T | Promise<T>): value is Promise<T> {
  return typeof (value as Partial<Promise<T>> | undefined)?.then === "function";
}

export function withChecks(decode: Decoder, { checks, place }: ClassField): Decoder {
  if (checks.length === 0) return decode;
  const validators = checks.map(validatorOf);
  return (input, run) => {
    const value = decode(input, run);
    if (value === failed || value === null || value === undefined) return value;
    const from = run.issues.length;
    let isGood = true;
    for (const validate of validators) {
      const result = resultOf(validate, input, value, run, place);
      isGood &&= !!result && !result.issues;
      for (const { message, path = [] } of result?.issues ?? []) {
        if (run.isOver) break;
        const keys = path.map((each) => (typeof each === "object" ? each.key : each));
        run.issues.push({
          message,
          path: keys.map((key) => (typeof key === "number" ? key : String(key))),
        });
      }
    }
    run.from = from;
    return isGood ? value : failed;
  };
}

/** Undefined while the answer is awaited. The input is then decoded again, with the answer at hand. */
function resultOf(
  validate: Validate,
  input: unknown,
  value: unknown,
  { awaiting }: Decoding,
  place: string,
) {
  const known = awaiting?.answers.get(validate);
  if (known?.has(input)) return known.get(input);
  const result = validate(value);
  if (!isPromise(result)) return result;
  if (!awaiting) {
    result.catch(() => undefined);
    throw new WrapsmithError(
      "WS87041",
      `A check on ${place} is asynchronous, and decode() cannot wait. ` +
        `Await schemaOf(..)["~standard"].validate(data) instead.`,
    );
  }
  const answers = known ?? new Map<unknown, Result | undefined>();
  awaiting.answers.set(validate, answers.set(input, undefined));
  awaiting.pending.push(result.then((answer) => answers.set(input, answer)));
  return undefined;
}
