/** Decodes classes, interfaces and records, by the class's generated function where it has one. */
import type { Shape } from "../../members/shape.js";
import { signatureOf } from "../../rules/json.js";
import { generatedFor } from "../generated.js";
import { countsUnder, coverageOf, keyTables } from "../model/keys.js";
import type { Layout } from "../model/layout.js";
import { get, isInstanceOf, put } from "../model/records.js";
import { deepest } from "../options.js";
import { recordOf } from "./collections.js";
import type { FailedPart } from "./issues.js";
import { isCustom, memberDecoder, takesText } from "./members.js";
import { failed, type Decode, type Decoder, type Run, type Trial } from "./run.js";

/** How the decoders of an object's parts are made. See `decoders.ts`. */
export interface Parts {
  readonly of: (shape: Shape) => Decoder;
  /** Set where decoding can wait for promises. It makes a decoder do its work only once. */
  readonly once?: ((decoder: Decoder) => Decoder) | undefined;
}

type Data = Record<string, unknown>;

export function objectDecoder(layout: Layout, { of, once }: Parts): Decode {
  const { owner, rest: restShape } = layout;
  const properties = layout.properties.filter(({ decode }) => decode !== false);
  const parts = properties.map((each) => {
    const decoder = memberDecoder(each, of(each.shape));
    return once && isCustom(each) ? once(decoder) : decoder;
  });
  // The keys that are only encoded come last, so that the others have the indexes of `parts`.
  const ignored = layout.properties.filter(({ decode }) => decode === false);
  const tableFor = keyTables({ ...layout, properties: [...properties, ...ignored] });
  const restDecoder = restShape && of(restShape);
  const isCovered = coverageOf(layout);
  const make = makerOf(layout, properties);
  const hasGroups = layout.properties.some(({ groups }) => groups);

  function whole(value: unknown, run: Run, depth: number): unknown {
    if (run.isPrepared && owner && isInstanceOf(owner, value)) return value;
    const data = recordOf(value, run);
    if (!data)
      return run.expected("an object", value === "" && run.options.coerce ? undefined : value);
    return depth >= deepest ? run.tooDeep() : from(0, data, run, depth, undefined);
  }

  /** Goes on from the member at `start`. `failures` are those of the members before it. */
  function from(
    start: number,
    data: Data,
    run: Run,
    depth: number,
    failures: FailedPart[] | undefined,
  ) {
    const { options, trial } = run;
    const { keys, byKey } = tableFor(options);
    const values = new Array<unknown>(parts.length);
    for (let at = start; at < parts.length && run.room > 0; at++) {
      values[at] = parts[at]!.decode(get(data, keys[at]!), run, depth + 1);
      if (values[at] === failed) failures = run.filed(failures, keys[at]!);
    }

    // Only an interface has a rest, and it is made without running anyone's code.
    const record = restDecoder && (failures ? {} : make(values));
    const isStrict = options.unknownKeys === "error";
    for (const key of restDecoder || isStrict || trial ? Object.keys(data) : []) {
      if (run.room <= 0) break;
      const property = byKey.get(key);
      if (property && countsUnder(options, property)) continue;
      const value = data[key];
      let made: unknown;
      if (restDecoder && isCovered(key)) {
        const isAbsent =
          value === undefined || (value === "" && options.coerce && !takesText(restShape, options));
        made = isAbsent ? undefined : restDecoder.decode(value, run, depth + 1);
        if (!isAbsent && made !== failed) put(record!, key, made);
      } else if (isStrict) made = run.refuse("unknown_key", "Expected no such key");
      else if (trial) trial.dropped += 1 + sizeOf(value, trial);
      if (made === failed) failures = run.filed(failures, key);
    }
    return failures ? run.failWith(failures) : (record ?? make(values));
  }

  function keysFor(data: object, run: Run) {
    const { options } = run;
    const { keys, byKey, hasInherentKey } = tableFor(options);
    if (hasInherentKey || (options.keys && isPolluted())) return undefined;
    if (options.unknownKeys !== "error" && !run.trial) return keys;
    let at = 0;
    for (const key in data) {
      // Keys mostly come in the order of the members, which spares the look-up.
      if (key === keys[at++] && !hasGroups) continue;
      const property = byKey.get(key);
      if (!property || !countsUnder(options, property)) return undefined;
    }
    return keys;
  }

  function rest(index: number, data: object, run: Run, depth: number): symbol {
    const failures = run.filed(undefined, tableFor(run.options).keys[index]!);
    return from(index + 1, data as Data, run, depth, failures) as symbol;
  }

  const generated = generatedFor<Run>(owner, "$decoder");
  const isUndone = properties.some((it) => it.writeAgain && layout.parameters().includes(it.name));
  if (!generated || once || layout.isIntersected || isUndone) return whole;
  const assumed = properties.map((each) => ({
    ...each,
    isOptional: !each.isRequired,
    isCustom: isCustom(each),
  }));
  const signature = signatureOf(assumed, layout.parameters());
  const { isFinite } = Number;
  const given = [isFinite, failed, parts, keysFor, whole, rest] as const;
  return generated.$decoder!(signature, owner!, Object, Object.prototype, ...given) ?? whole;
}

const empty = {};

/** Whether something has been assigned to `Object.prototype` since the keys were held against it. */
function isPolluted(): boolean {
  for (const _ in empty) return true;
  return false;
}

/** A constructor's parameter gets the member of its name, and the other members are then assigned. */
function makerOf(layout: Layout, properties: Layout["properties"]) {
  const Owner = layout.owner as (new (...args: unknown[]) => object) | undefined;
  const places = layout.parameters().map((name) => properties.findIndex((it) => it.name === name));
  const writes = properties.map(({ write, writeAgain }, at) =>
    places.includes(at) ? writeAgain : write,
  );
  return (values: readonly unknown[]): object => {
    const made = !Owner
      ? {}
      : places.length > 0
        ? new Owner(...places.map((at) => values[at]))
        : new Owner();
    for (let at = 0; at < values.length; at++) {
      if (values[at] !== undefined) writes[at]?.(made, values[at]);
      else if (layout.isSparse) dropIfUndefined(made, properties[at]!.name);
    }
    return made;
  };
}

/** A field that a subclass declares starts as `undefined`, which `Object.assign` would copy. */
function dropIfUndefined(made: object, name: string): void {
  if (Object.getOwnPropertyDescriptor(made, name)?.value === undefined)
    Reflect.deleteProperty(made, name);
}

/** How many keys are inside a value. Past some depth they are not counted, which bounds the stack. */
export function sizeOf(value: unknown, trial: Trial, depth = 0): number {
  if (typeof value !== "object" || value === null || depth > 32) return 0;
  const sizes = (trial.sizes ??= new Map<object, number>());
  let size = sizes.get(value);
  if (size === undefined) {
    sizes.set(value, 0);
    size = 0;
    for (const each of Object.values(value))
      size += Number(!Array.isArray(value)) + sizeOf(each, trial, depth + 1);
    sizes.set(value, size);
  }
  return size;
}
