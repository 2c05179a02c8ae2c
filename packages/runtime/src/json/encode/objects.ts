/** Encodes classes, interfaces and records, by the class's generated function where it has one. */
import type { Class } from "../../converters/token.js";
import type { Shape } from "../../members/shape.js";
import { signatureOf } from "../../rules/json.js";
import { generatedFor } from "../generated.js";
import { classLayout } from "../model/class-layout.js";
import { countsUnder, coverageOf, keyTables } from "../model/keys.js";
import type { Layout, Property } from "../model/layout.js";
import { isInstanceOf, isRecord, put, tagOf } from "../model/records.js";
import { admits, jsonClassOf } from "../model/shapes.js";
import { refuse, under, type Encode, type Encoder, type Run } from "./run.js";

interface Parts {
  readonly of: (shape: Shape) => Encoder;
  readonly anything: Encoder;
  readonly classEncoder: (owner: Class) => Encoder;
}

/** Whether `encode` may find no value, and then leaves the key out. */
export const mayBeAbsent = ({ isOptional, shape }: Property) =>
  isOptional || admits(shape, "unknown", "opaque");

const isCustom = ({ groups, encode }: Property) => !!groups || !!encode;

export function objectEncoder(layout: Layout, { of, anything, classEncoder }: Parts): Encode {
  const { owner, rest } = layout;
  const properties = layout.properties.filter(({ encode }) => encode !== false);
  const parts = properties.map((each) =>
    memberEncoder(each, each.encode ? anything : of(each.shape)),
  );
  const tableFor = keyTables({ ...layout, properties });
  const restEncoder = rest && of(rest);
  const isCovered = coverageOf(layout);

  function whole(value: unknown, run: Run, depth: number): unknown {
    if (typeof value !== "object" || value === null) return anything.encode(value, run, depth);
    const own = jsonClassOf(value);
    if (!owner) {
      if (isRecord(value)) return members(value, run, depth, own && hiddenIn(own, run));
      const isOpen = properties.length === 0 && rest?.kind === "unknown";
      return isOpen
        ? anything.encode(value, run, depth)
        : refuse(run, `is no object, but of the kind ${tagOf(value)}`);
    }
    if (own === owner) return members(value, run, depth);
    if (!own)
      refuse(
        run,
        "is no instance of a @Json class",
        `Make it with new ${owner.name}() or decode()`,
      );
    // One that only has the same members, as a `User` has those of `pick(User, ..)`, gives no others.
    if (!isInstanceOf(owner, value)) return members(value, run, depth, hiddenIn(own, run));
    // An object is encoded by its own class, so that a subclass keeps its members.
    const encoded = classEncoder(own).encode(value, run, depth) as object;
    const isOfClass = (key: string) => classLayout(own).properties.some(({ name }) => name === key);
    return layout.isIntersected
      ? Object.assign(encoded, members(value, run, depth, isOfClass))
      : encoded;
  }

  function members(value: object, run: Run, depth: number, isLeftOut?: (name: string) => boolean) {
    const { keys, byKey } = tableFor(run.options);
    const encoded = {};
    for (let at = 0; at < parts.length; at++) {
      const property = properties[at]!;
      if (isLeftOut?.(property.name) || !countsUnder(run.options, property)) continue;
      const item = under(keys[at]!, parts[at]!, property.read(value), run, depth);
      if (item !== undefined) put(encoded, keys[at]!, item);
    }
    for (const key of restEncoder ? Object.keys(value) : []) {
      const item = (value as Record<string, unknown>)[key];
      if (item === undefined || byKey.has(key) || !isCovered(key) || isLeftOut?.(key)) continue;
      put(encoded, key, under(key, restEncoder!, item, run, depth));
    }
    return encoded;
  }

  const generated = layout.isIntersected ? undefined : generatedFor<Run>(owner, "$encoder");
  const signature = () =>
    signatureOf(
      properties.map((each) => ({
        ...each,
        isOptional: mayBeAbsent(each),
        isCustom: isCustom(each),
      })),
    );
  return generated?.$encoder!(signature(), owner!, Number.isFinite, parts, whole) ?? whole;
}

/** What a class never encodes stays hidden where it stands for an interface, such as `Partial<User>`. */
function hiddenIn(owner: Class, { options }: Run) {
  return (name: string) =>
    classLayout(owner).properties.some(
      (it) => it.name === name && (it.encode === false || !countsUnder(options, it)),
    );
}

/** Its result is `undefined` for a member that is left out. */
function memberEncoder(property: Property, type: Encoder): Encoder {
  const { encode } = property;
  const isOptional = mayBeAbsent(property);
  if (!isOptional && !isCustom(property)) return type;
  return {
    encode(value, run, depth) {
      if ((value === undefined && isOptional) || !countsUnder(run.options, property))
        return undefined;
      if (!encode || value === undefined || value === null) return type.encode(value, run, depth);
      // What the function gives may hold instances, with members that must not be written.
      const given = encode(value);
      return given === undefined ? given : type.encode(given, run, depth);
    },
  };
}
