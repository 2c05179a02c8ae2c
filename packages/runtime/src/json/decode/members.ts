/** Decodes the value under one key: whether it counts and is there, and then its type and checks. */
import type { Shape } from "../../members/shape.js";
import { readersOf } from "../model/conversions.js";
import { countsUnder } from "../model/keys.js";
import type { Property } from "../model/layout.js";
import { admits, alternativesOf, isJson } from "../model/shapes.js";
import type { JsonOptions } from "../options.js";
import { checksOf, preparerOf } from "./checks.js";
import { failed, type Decode, type Decoder } from "./run.js";
import { mismatch } from "./scalars.js";

export const isCustom = ({ groups, decode, checks }: Property) =>
  !!groups || decode !== undefined || checks.length > 0;

/** Whether `""` is a value of the type. Else `coerce` takes it for a field that was left empty. */
export function takesText(shape: Shape, options: JsonOptions): boolean {
  return alternativesOf(shape).some((each) =>
    each.kind === "class"
      ? readersOf(options, each.token).some(({ type }) => type === "string")
      : each.kind === "literal"
        ? each.value === ""
        : each.kind === "string" || each.kind === "unknown",
  );
}

/** Its result is `undefined` for a member that is left out. */
export function memberDecoder(property: Property, type: Decoder): Decoder {
  const { shape, isRequired, encode } = property;
  const isContainer = shape.kind === "array" || (shape.kind === "class" && isJson(shape.token));
  // Those report a missing value themselves, which saves a call for each.
  if (isRequired && isContainer && !isCustom(property) && encode !== false) return type;
  const decode = build(property, type);
  if (encode !== false) return { decode };
  return {
    decode(value, run, depth) {
      const made = decode(value, run, depth);
      if (made === failed) run.failure = { kind: "secret", failure: run.failure };
      return made;
    },
  };
}

function build(property: Property, type: Decoder): Decode {
  const { shape, isRequired, isOptional, groups, decode, place = property.name } = property;
  const prepare = decode ? preparerOf(decode, place) : undefined;
  const check = checksOf(property.checks, place);
  return (input, run, depth) => {
    const { options } = run;
    if (groups && !countsUnder(options, property)) return undefined;
    let value = input === "" && options.coerce && !takesText(shape, options) ? undefined : input;
    const isPrepared = !!prepare && value !== undefined && value !== null;
    if (isPrepared && (value = prepare(value, input, run)) === failed) return failed;
    if (value === undefined && !isRequired) return undefined;
    if (value === undefined)
      return input === "" && admits(shape, "null") ? null : mismatch(shape, value, run);
    if (value === null && isOptional && options.nulls === "optional") return null;

    const before = run.isPrepared;
    if (isPrepared) run.isPrepared = true;
    const made = type.decode(value, run, depth);
    if (isPrepared) run.isPrepared = before;
    return check && made !== failed && made !== null ? check(made, input, run) : made;
  };
}
