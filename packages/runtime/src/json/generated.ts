/**
 * What the transformer writes for a `@Json` class, and what it is given. The generated functions take
 * the common, valid values themselves, and hand every other to the entry's own decoder and encoder:
 *
 *     static $decoder(signature, Owner, Plain, root, isFinite, failed, parts, keysFor, whole, rest) {
 *       if (signature === "sku by") return (data, run, depth) => {
 *         let keys;
 *         if (data?.constructor !== Plain || depth > 99 || "sku" in root || "by" in root ||
 *           (run.isSpecial && !(keys = keysFor(data, run)))) return whole(data, run, depth);
 *         let skuValue = keys ? data[keys[0]] : data.sku, byValue = keys ? data[keys[1]] : data.by;
 *         if (typeof skuValue !== "string") return whole(data, run, depth);
 *         if ((byValue = parts[1].decode(byValue, run, depth + 1)) === failed) return rest(1, data, run, depth);
 *         const made = new Owner();
 *         made.sku = skuValue;
 *         made.by = byValue;
 *         return made;
 *       };
 *     }
 *
 * The scalars are tested first, so that no constructor has run when `whole` starts over.
 * Published libraries hold such code, so this belongs to contract 3. The arguments go by position,
 * since a minifier can then shorten their names.
 */
import type { Class } from "../converters/token.js";

/** `run` has the flag `isSpecial`, which is set where the options or the input call for more care. */
type Step<Run> = (value: unknown, run: Run, depth: number) => unknown;

export interface Generated<Run> {
  /** Undefined unless the class is as the build saw it: see `signatureOf`. */
  $decoder?(
    signature: string,
    Owner: Class,
    Plain: ObjectConstructor,
    /** `Object.prototype`, whose keys every object seems to have. */
    root: object,
    isFinite: (value: unknown) => boolean,
    failed: symbol,
    /** The decoder of each member. It gives `undefined` for one that is left out. */
    parts: readonly { decode: Step<Run> }[],
    /** The members' keys. Undefined where this object has to go to `whole`. */
    keysFor: (data: object, run: Run) => readonly string[] | undefined,
    whole: Step<Run>,
    /** Notes that a member has failed, collects the issues of the later ones, and fails. */
    rest: (index: number, data: object, run: Run, depth: number) => symbol,
  ): Step<Run> | undefined;

  $encoder?(
    signature: string,
    Owner: Class,
    isFinite: (value: unknown) => boolean,
    parts: readonly { encode: Step<Run> }[],
    whole: Step<Run>,
  ): Step<Run> | undefined;
}

/** A subclass inherits its base's statics, which were not written for it. */
export function generatedFor<Run>(owner: Class | undefined, name: keyof Generated<Run>) {
  return owner && Object.hasOwn(owner, name) ? (owner as Generated<Run>) : undefined;
}
