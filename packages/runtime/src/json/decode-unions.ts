import type { Shape } from "../index.js";
import { isRecord } from "./decode-containers.js";
import { listed, literals } from "./decode-scalars.js";
import { failed, type Decoder, type Decoding } from "./decoding.js";
import { keyUnder } from "./fields.js";
import { get, propertiesOf, tagsOf } from "./kinds.js";

interface Alternative {
  readonly decode: Decoder;
  readonly name: string;
}

/** The input's own JSON type narrows the choice, then a literal member, and then each is tried. */
export function union(shapes: readonly Shape[], decoderOf: (shape: Shape) => Decoder): Decoder {
  const values = shapes.flatMap((shape) => (shape.kind === "literal" ? [shape.value] : []));
  const others = shapes.filter(({ kind }) => kind !== "literal");
  if (others.length === 0) return literals(values);

  const of = (type: string) => others.filter((shape) => typeOf(shape) === type);
  const alternative = (shape: Shape): Alternative => ({
    decode: decoderOf(shape),
    name: nameOf(shape),
  });
  const constants =
    values.length > 0
      ? [{ decode: literals(values), name: listed(values.map((each) => String(each))) }]
      : [];
  // Exact matches come before those that `coerce` allows.
  const scalars = [...constants, ...of("scalar").map(alternative)];
  const [arrays, objects] = [of("array").map(alternative), of("object").map(alternative)];
  const tags = objects.length > 1 ? tagsOf(of("object").map((shape) => propertiesOf(shape))) : [];
  const takesNull = of("null").length > 0;
  const takesText = others.some(({ kind }) => kind === "string");
  const what = listed(
    [...scalars, ...arrays, ...objects].map(({ name }) => name).concat(takesNull ? "null" : []),
  );

  function tagged(value: object, run: Decoding): readonly Alternative[] {
    const tagAt = (at: number) => get(value, keyUnder(run.options, tags[at]!.property));
    const fitting = objects.filter((_, at) => {
      const given = tagAt(at);
      const isIt = (each: unknown) =>
        each === given || (run.options.coerce && String(each) === given);
      return given === undefined ? !tags[at]!.property.isRequired : tags[at]!.values.some(isIt);
    });
    if (fitting.length === 0) {
      run.expected(
        listed(tags.flatMap((tag) => tag.values).map((each) => JSON.stringify(each))),
        tagAt(0),
      );
      run.issues.at(-1)!.path.push(keyUnder(run.options, tags[0]!.property));
    }
    return fitting;
  }

  return function decode(value, run): unknown {
    if (value === null ? takesNull : takesText && typeof value === "string") return value;
    const isTagged = tags.length > 0 && isRecord(value);
    const candidates = isTagged
      ? tagged(value, run)
      : isRecord(value)
        ? objects
        : Array.isArray(value)
          ? arrays
          : scalars;
    if (isTagged && candidates.length === 0) return failed;
    if (candidates.length === 1 && candidates !== scalars) return candidates[0]!.decode(value, run);
    const made = firstFitting(decode, candidates, value, run);
    return made === failed && run.most > 0 ? run.expected(what, value) : made;
  };
}

/** Remembering the outcome keeps nested unions linear: else each level would double the work. */
function firstFitting(
  union: Decoder,
  candidates: readonly Alternative[],
  value: unknown,
  run: Decoding,
): unknown {
  const { most, tried, issues } = run;
  const outcomes = typeof value === "object" && tried ? (tried.get(union) ?? new Map()) : undefined;
  if (outcomes?.has(value)) return outcomes.get(value);

  const { length } = issues;
  let made: unknown = failed;
  run.most = length + 1;
  if (typeof value === "object") run.tried ??= new Map();
  for (const { decode } of candidates) {
    made = decode(value, run);
    if (run.most === 0) return failed;
    issues.length = length;
    if (made !== failed) break;
  }
  run.most = most;
  run.tried = tried;
  if (outcomes) tried!.set(union, outcomes.set(value, made));
  return made;
}

function typeOf(shape: Shape): string {
  const token = shape.kind === "class" && shape.token;
  if (shape.kind === "array" || shape.kind === "tuple" || token === Set) return "array";
  if (token === Map || propertiesOf(shape)) return "object";
  return shape.kind === "null" ? "null" : "scalar";
}

function nameOf(shape: Shape): string {
  const name = shape.kind === "class" ? shape.token.name : shape.kind;
  return `${/^[aeiou]/i.test(name) ? "an" : "a"} ${name}`;
}
