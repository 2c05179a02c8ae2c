/**
 * Decodes a union. The input's own JSON type narrows the choice, and then a literal member does. Of the
 * alternatives that are left and that fit, the one that drops the fewest keys wins, and then the first.
 */
import type { Shape } from "../../members/shape.js";
import { countsUnder, coverageOf, keyTables, keyUnder } from "../model/keys.js";
import type { Layout } from "../model/layout.js";
import { layoutOf } from "../model/layouts.js";
import { get, isInstanceOf, tagOf } from "../model/records.js";
import { alternativesOf, literalsOf } from "../model/shapes.js";
import { recordOf } from "./collections.js";
import { expectedOf, listed } from "./expected.js";
import { firstOf, type Failure } from "./issues.js";
import { sizeOf, type Parts } from "./objects.js";
import { failed, type Decode, type Decoder, type Outcome, type Run, type Trial } from "./run.js";
import { booleanIn, literals, mismatch } from "./scalars.js";

interface Alternative {
  readonly decoder: Decoder;
  readonly layout?: Layout | undefined;
  /** A lower bound on the keys that it drops, from those at the object's top level. */
  readonly drops?: (data: Record<string, unknown>, run: Run, trial: Trial) => number;
}

function sortOf(shape: Shape): "array" | "object" | "scalar" {
  const token = shape.kind === "class" && shape.token;
  if (shape.kind === "array" || shape.kind === "tuple" || token === Set) return "array";
  return token === Map || layoutOf(shape) ? "object" : "scalar";
}

export function unionDecoder(shape: Shape, { of }: Parts): Decode {
  const all = alternativesOf(shape);
  if (all.some(({ kind }) => kind === "unknown")) return (value) => value;
  const takesNull = all.some(({ kind }) => kind === "null");
  const takesText = all.some((each) => each.kind === "string" && !each.pattern);
  const present = all.filter(({ kind }) => kind !== "null");
  const values = present.flatMap((each) => (each.kind === "literal" ? [each.value] : []));
  const others = present.filter(({ kind }) => kind !== "literal");
  const classes = others.flatMap((each) => (each.kind === "class" ? [each] : []));
  const [scalars, arrays, objects] = ["scalar", "array", "object"].map((sort) =>
    others.filter((each) => sortOf(each) === sort),
  ) as [Shape[], Shape[], Shape[]];

  // `coerce` reads "1" and "on" as booleans only where nothing else takes them.
  const strictly =
    (decode: Decode): Decode =>
    (value, run, depth) => {
      const made = decode(value, run, depth);
      const isLoose = typeof made === "boolean" && String(made) !== String(value);
      return isLoose ? mismatch(shape, value, run) : made;
    };
  const constants = values.length > 0 ? [literals(shape, values)] : [];
  const booleans = [
    ...constants,
    ...scalars.filter(({ kind }) => kind === "boolean").map((each) => forward(of(each))),
  ];
  const first = [...constants, ...scalars.map((each) => forward(of(each)))].map(strictly);
  const arrayChoices = arrays.map((each) => ({ decoder: of(each) }));
  const objectChoices = objects.map((each) => alternativeOf(each, of(each)));
  const tagged = tagChooser(objectChoices);

  function decodeScalar(value: unknown, run: Run, depth: number): unknown {
    const { room, options } = run;
    let closest: Failure | undefined;
    for (const decode of options.coerce && booleanIn(value) !== undefined
      ? [...first, ...booleans]
      : first) {
      const made = decode(value, run, depth);
      if (made !== failed) return made;
      run.room = room;
      if (run.failure.kind !== "mismatch" || run.failure.note) closest ??= run.failure;
    }
    const isItem = options.coerce && value !== null && value !== undefined && arrays.length > 0;
    if (isItem && !closest) return choose(decode, arrayChoices, value, run, depth, shape);
    return closest ? run.fail(closest) : mismatch(shape, value, run);
  }

  function decode(value: unknown, run: Run, depth: number): unknown {
    if (value === null ? takesNull : takesText && typeof value === "string") return value;
    if (typeof value !== "object" || value === null) return decodeScalar(value, run, depth);
    const own =
      value.constructor === Object
        ? undefined
        : classes.find(({ token }) => isInstanceOf(token, value));
    if (own && (run.isPrepared || !layoutOf(own))) return of(own).decode(value, run, depth);

    const isArray =
      Array.isArray(value) || (value.constructor !== Object && tagOf(value) === "Set");
    const data = isArray ? undefined : recordOf(value, run);
    const choices = isArray ? arrayChoices : data ? objectChoices : [];
    if (choices.length === 0) return decodeScalar(value, run, depth);
    const fitting = data && tagged ? tagged(data, run) : choices;
    return fitting === failed ? failed : choose(decode, fitting, data ?? value, run, depth, shape);
  }
  return decode;
}

const forward =
  (decoder: Decoder): Decode =>
  (value, run, depth) =>
    decoder.decode(value, run, depth);

function alternativeOf(shape: Shape, decoder: Decoder): Alternative {
  const layout = layoutOf(shape);
  if (!layout) return { decoder };
  const [tableFor, isCovered] = [keyTables(layout), coverageOf(layout)];
  function drops(data: Record<string, unknown>, { options }: Run, trial: Trial): number {
    const { byKey } = tableFor(options);
    let count = 0;
    for (const key of Object.keys(data)) {
      const isKept = byKey.has(key) ? countsUnder(options, byKey.get(key)!) : isCovered(key);
      if (!isKept) count += 1 + sizeOf(data[key], trial);
    }
    return count;
  }
  return { decoder, layout, drops };
}

/** Narrows by the literal member that tells the alternatives apart best. Undefined if they share none. */
function tagChooser(all: readonly Alternative[]) {
  const tagsUnder = (key: string) =>
    all.flatMap(({ layout }) => {
      const property = layout?.properties.find((each) => each.key === key);
      // A member's own `decode` may take other values than its type does.
      const values = property && !property.decode && !property.groups && literalsOf(property.shape);
      return values ? { property, values } : [];
    });
  const overlap = (tags: { values: unknown[] }[]) => {
    const values = tags.flatMap((tag) => tag.values);
    return values.length - new Set(values).size;
  };
  const [tags] = (all.length > 1 ? (all[0]!.layout?.properties ?? []) : [])
    .map(({ key }) => tagsUnder(key))
    .filter(({ length }) => length === all.length)
    .sort((a, b) => overlap(a) - overlap(b));
  if (!tags) return undefined;

  return (data: object, run: Run): readonly Alternative[] | typeof failed => {
    const { options } = run;
    const keyAt = (at: number) => keyUnder(options, tags[at]!.property);
    const fitting = all.filter((_, at) => {
      const { property, values } = tags[at]!;
      const given = get(data, keyAt(at));
      if (values.includes(given)) return true;
      const isAbsent = given === undefined || (given === "" && options.coerce);
      if (isAbsent) return !property.isRequired || property.decode === false;
      if (given === null) return property.isOptional && options.nulls === "optional";
      const isSpelled = (each: unknown) =>
        String(each) === String(given as string) || each === booleanIn(given);
      return (
        Object(given) !== given &&
        (options.coerce || typeof given === "bigint") &&
        values.some(isSpelled)
      );
    });
    if (fitting.length > 0) return fitting;
    const names = tags.flatMap(({ values }) => values).map((each) => JSON.stringify(each));
    run.expected(listed(names), get(data, keyAt(0)));
    return run.failWith(run.filed(undefined, keyAt(0)));
  };
}

function choose(
  union: Decode,
  choices: readonly Alternative[],
  value: unknown,
  run: Run,
  depth: number,
  shape: Shape,
) {
  if (choices.length === 1) return choices[0]!.decoder.decode(value, run, depth);
  const { trial: outer, isSpecial, room } = run;
  const trial = outer ?? { dropped: 0, outcomes: undefined, sizes: undefined };
  const known = outer && typeof value === "object" ? outcomesOf(union, trial) : undefined;
  let outcome = known?.get(value);
  if (!outcome) {
    const { dropped } = trial;
    run.trial = trial;
    run.isSpecial = true;
    outcome = best(choices, value, run, depth, shape);
    run.trial = outer;
    run.isSpecial = isSpecial;
    run.room = room;
    trial.dropped = dropped;
    if (!run.wait) known?.set(value, outcome);
  }
  return run.replay(outcome);
}

function outcomesOf(union: Decode, trial: Trial): Map<unknown, Outcome> {
  const outcomes = (trial.outcomes ??= new Map<unknown, Map<unknown, Outcome>>());
  return outcomes.get(union) ?? outcomes.set(union, new Map()).get(union)!;
}

function best(
  choices: readonly Alternative[],
  value: unknown,
  run: Run,
  depth: number,
  shape: Shape,
): Outcome {
  const trial = run.trial!;
  const ranked = choices
    .map(({ decoder, drops }, index) => ({
      decoder,
      index,
      least: drops?.(value as Record<string, unknown>, run, trial) ?? 0,
    }))
    .sort((a, b) => a.least - b.least);
  let winner: (Outcome & { index: number }) | undefined;
  const reasons: Failure[] = [];

  for (const { decoder, index, least } of ranked) {
    const isBetter = (dropped: number) =>
      !winner || dropped < winner.dropped || (dropped === winner.dropped && index < winner.index);
    if (!isBetter(least)) continue;
    // One issue is enough to rule an alternative out.
    [run.room, trial.dropped] = [1, 0];
    const made = decoder.decode(value, run, depth);
    const outcome = {
      made,
      failure: run.failure,
      issues: 1 - run.room,
      dropped: trial.dropped,
      index,
    };
    // It nests too deep, or it has no issue yet and waits for a promise.
    if (made === failed && (run.room === -Infinity || run.room === 1)) return outcome;
    if (made !== failed && isBetter(trial.dropped)) winner = outcome;
    if (made === failed && least === ranked[0]!.least) reasons.push(run.failure);
  }
  return winner ?? { made: failed, failure: closestOf(reasons, shape, run), issues: 1, dropped: 0 };
}

/** The alternative that got furthest is the one that was meant. A wrong value says more than none. */
function closestOf(reasons: readonly Failure[], shape: Shape, run: Run): Failure {
  const scores = reasons.map(firstOf).map(({ path, failure }) => {
    const isMissing = failure.kind === "mismatch" && failure.value === undefined;
    return path.length * 2 + (isMissing ? 0 : 1);
  });
  const closest = reasons.filter((_, at) => scores[at] === Math.max(...scores));
  const isSame = closest.every((each) => firstOf(each).failure === firstOf(closest[0]!).failure);
  return isSame
    ? closest[0]!
    : { kind: "tie", expected: expectedOf(shape, run.options), reasons: closest };
}
