/** Runs the user's own code: a member's `decode`, and each `@Check`. */
import { isPromise } from "../../is-promise.js";
import type { CheckArguments, FieldOptions } from "../annotations.js";
import { keyUnder } from "../model/keys.js";
import type { Property } from "../model/layout.js";
import type { StandardResult, StandardSchema } from "../standard-schema.js";
import type { FailedPart } from "./issues.js";
import { failed, type Run } from "./run.js";
import { messageOf } from "./scalars.js";
import { MustWait } from "./waiting.js";

type Result = StandardResult<unknown>;
type Validate = (value: unknown) => Result | PromiseLike<Result>;

/** Gives a value, or fails. `input` is what the value was decoded from. */
export type Step = (value: unknown, input: unknown, run: Run) => unknown;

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

/** One validator for each check, since `waiting.ts` finds earlier answers by the validator's identity. */
const validators = new WeakMap<object, Validate>();

function remembered<Key extends object>(key: Key, make: (key: Key) => Validate): Validate {
  return validators.get(key) ?? validators.set(key, make(key)).get(key)!;
}

/** All checks run, so that all their issues are reported. Undefined where there are none. */
export function checksOf(
  checks: readonly CheckArguments[],
  place: string,
  members: readonly Property[] = [],
): Step | undefined {
  if (checks.length === 0) return undefined;
  const all = checks.map((each) => remembered(each, validatorOf));
  return (value, input, run) => {
    let parts: FailedPart[] | undefined;
    for (const validate of all) {
      const result = resultOf(validate, value, input, run, place);
      if (result === failed || result.issues)
        parts = withIssues(parts, result, value, run, members);
    }
    return parts ? run.failWith(parts) : value;
  };
}

/** What a member's own `decode` throws, or rejects with, is an issue. */
export function preparerOf(
  decode: Exclude<FieldOptions["decode"], false | undefined>,
  place: string,
): Step {
  const validate = remembered(decode, (): Validate => {
    if ("~standard" in decode) return validatorOf([decode as StandardSchema]);
    const refusal = (error: unknown) => ({ issues: [{ message: messageOf(error) }] });
    return (given) => {
      try {
        const value = decode(given);
        return isPromise(value) ? value.then((it) => ({ value: it }), refusal) : { value };
      } catch (error) {
        return refusal(error);
      }
    };
  });
  return (value, input, run) => {
    const result = resultOf(validate, value, input, run, place);
    return result === failed || result.issues
      ? run.failWith(withIssues(undefined, result, value, run))
      : result.value;
  };
}

function resultOf(validate: Validate, value: unknown, input: unknown, run: Run, place: string) {
  if (run.wait) return run.wait(validate, value, input);
  const result = validate(value);
  run.asked?.push({ ask: validate, input, answer: result });
  if (isPromise(result)) throw new MustWait(place, result);
  return result;
}

/** A result that is still awaited fails with no issue. */
function withIssues(
  parts: FailedPart[] = [],
  result: Result | typeof failed,
  value: unknown,
  run: Run,
  members: readonly Property[] = [],
) {
  if (result === failed) return parts;
  const { issues = [] } = result;
  for (const { message, path = [] } of issues.length > 0
    ? issues
    : [{ message: "Expected a valid value" }]) {
    if (run.room <= 0) break;
    const keys = path.map((each) => (typeof each === "object" ? each.key : each));
    // A check of the whole instance names a member, where the input has its key.
    const member = members.find(({ name }) => name === keys[0]);
    if (member) keys[0] = keyUnder(run.options, member);
    run.refuse("check", message, value);
    run.filed(parts, ...keys.map((key) => (typeof key === "number" ? key : String(key))));
  }
  return parts;
}
