/** Makes a decoder for each shape, and the functions that a class's generated `create` calls. */
import { skip, type Class, type Shape } from "../index.js";
import { withChecks } from "./checks.js";
import { isRecord, list, map, missing, record, refuseUnknown } from "./decode-containers.js";
import { convertedTo, date, literals, scalars } from "./decode-scalars.js";
import { union } from "./decode-unions.js";
import { failed, type Decoder, type Decoding } from "./decoding.js";
import { countsUnder, fieldsOf, keyUnder, type ClassField } from "./fields.js";
import { alternativesOf, get, isModel, propertiesOf, put, type Models } from "./kinds.js";

const decoders = new WeakMap<Shape | Class, Decoder>();

function decoderOf(models: Models, shape: Shape): Decoder {
  let decode = decoders.get(shape);
  if (!decode) {
    // A recursive type meets this stand-in.
    decoders.set(shape, (value, run) => decode!(value, run));
    decoders.set(shape, (decode = build(models, shape)));
  }
  return decode;
}

function build(models: Models, shape: Shape): Decoder {
  const of = (part: Shape) => decoderOf(models, part);
  switch (shape.kind) {
    case "literal":
      return literals([shape.value]);
    case "array":
      return list([], 0, of(shape.item));
    case "tuple":
      return list(shape.items.map(of), shape.required, shape.rest && of(shape.rest));
    case "object":
      return record(
        propertiesOf(shape)!.map((each) => [each, of(each.shape)]),
        shape.rest && of(shape.rest),
      );
    case "union": {
      const all = alternativesOf(shape);
      return all.length === 1 ? of(all[0]!) : union(all, of);
    }
    case "class": {
      const {
        token,
        arguments: [first, second],
      } = shape;
      if (token === Date) return date;
      if (token === Map) return map(first!, of(first!), of(second!));
      if (token !== Set) return isModel(token) ? classDecoder(models, token) : convertedTo(token);
      const items = list([], 0, of(first!));
      return (value, run) => {
        const all = items(value, run);
        return all === failed ? all : new Set(all as unknown[]);
      };
    }
    default:
      // An opaque type is refused before any input gets here.
      return scalars[shape.kind === "opaque" ? "undefined" : shape.kind];
  }
}

export function classDecoder(models: Models, owner: Class): Decoder {
  let decode = decoders.get(owner);
  if (decode) return decode;
  let create: ReturnType<Models["creator"]> | undefined;
  decode = (value, run) => {
    if (!isRecord(value)) return run.expected("an object", value);
    if (run.isTooDeep) return run.tooDeep();
    const { options } = run;
    const outer = run.enter();
    let made: unknown;
    try {
      const isAdjusted = options.keys ?? options.unknownKeys;
      made = (create ??= models.creator(owner))(
        isAdjusted ? adjusted(owner, value, run) : value,
        run,
      );
    } catch (error) {
      if (error !== failed) throw error;
    }
    if (options.unknownKeys === "error") refuseUnknown(value, knownKeys(owner, run), run);
    return run.leave(outer, made);
  };
  decoders.set(owner, decode);
  return decode;
}

function knownKeys(owner: Class, { options }: Decoding): Set<string> {
  return new Set(
    fieldsOf(owner).flatMap((field) =>
      countsUnder(options, field) ? keyUnder(options, field) : [],
    ),
  );
}

/** The input under the keys that generated code reads. */
function adjusted(owner: Class, value: object, run: Decoding): object {
  const { options } = run;
  const known = options.unknownKeys === "error" && knownKeys(owner, run);
  // Its members are still checked, but no instance is made of it.
  if (known && Object.keys(value).some((key) => !known.has(key))) run.first = run.issues.length;
  if (!options.keys) return value;
  const renamed = {};
  for (const field of fieldsOf(owner))
    put(renamed, field.key, get(value, keyUnder(options, field)));
  return renamed;
}

/**
 * Generated code calls every member's function, and then `new`. So the last member's function
 * throws if any has failed, and nothing unchecked reaches the constructor.
 */
export function memberDecoder(models: Models, owner: Class, field: ClassField): Decoder {
  const { shape, isRequired, groups, checks } = field;
  const decode = withChecks(decoderOf(models, shape), field);
  const isLast =
    fieldsOf(owner)
      .filter(({ isDecoded }) => isDecoded)
      .pop() === field;

  function refuse(run: Decoding): symbol {
    // eslint-disable-next-line @typescript-eslint/only-throw-error -- an Error would capture a stack
    if (run.failedAt(keyUnder(run.options, field))) throw failed;
    return skip;
  }
  const general: Decoder = (value, run) => {
    if (groups && !countsUnder(run.options, field)) return skip;
    const made =
      value !== undefined ? decode(value, run) : isRequired ? missing(decode, run) : skip;
    return made === failed ? refuse(run) : made;
  };
  const quick = (!groups && checks.length === 0 && shortCut(shape, general)) || general;
  if (!isLast) return quick;
  return (value, run) => {
    const made = quick(value, run);
    // eslint-disable-next-line @typescript-eslint/only-throw-error
    if (run.first >= 0) throw failed;
    return made;
  };
}

/** Small enough for an engine always to inline. */
function shortCut(shape: Shape, otherwise: Decoder): Decoder | undefined {
  const has = (kind: string) => alternativesOf(shape).some((each) => each.kind === kind);
  if (has("string"))
    return (value, run) => (typeof value === "string" ? value : otherwise(value, run));
  if (has("number"))
    return (value, run) => (Number.isFinite(value) ? value : otherwise(value, run));
  if (has("boolean"))
    return (value, run) => (typeof value === "boolean" ? value : otherwise(value, run));
  return undefined;
}
