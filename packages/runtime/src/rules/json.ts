/** What the build and the JSON entry must agree on, so that generated code can stand in for the entry's. */

export const fieldAnnotation = "wrapsmith.Field";
export const checkAnnotation = "wrapsmith.Check";

/** Whether input must have a member's key. `parameter` is the constructor's that takes the member. */
export function isRequired(
  member: { readonly isOptional: boolean; readonly hasDefault: boolean },
  parameter?: {
    readonly optional: boolean;
    readonly isTypeOptional: boolean;
    readonly hasConstant: boolean;
  },
): boolean {
  if (member.isOptional) return false;
  if (!parameter) return !member.hasDefault;
  // `id?: number` gives the member no value, as `id = 1` does.
  const hasDefault = !parameter.isTypeOptional || parameter.hasConstant || member.hasDefault;
  return !parameter.optional || !hasDefault;
}

/** What generated code takes for granted about one member, in one direction. */
export interface Assumed {
  readonly name: string;
  readonly key: string;
  /** The value may be absent. */
  readonly isOptional: boolean;
  /** Every value goes through the entry, since the member has groups, checks or a function. */
  readonly isCustom: boolean;
}

/** Generated code runs only where the real class gives the same text: `id placedAt:placed_at note?`. */
export function signatureOf(members: readonly Assumed[], parameters: readonly string[] = []) {
  const words = members.map(({ name, key, isOptional, isCustom }) => {
    return `${name}${key === name ? "" : `:${key}`}${isOptional ? "?" : ""}${isCustom ? "!" : ""}`;
  });
  return words.join(" ") + (parameters.length > 0 ? ` (${parameters.join(" ")})` : "");
}

export const notJson = (place: string, what: string, mend: string) =>
  `${place} ${what}, and so cannot be JSON. ${mend}.`;

export const staticField = (place: string) =>
  notJson(place, "is static", "Put @Field on a member of the instances");

export const opaqueField = (place: string, type: string) =>
  notJson(place, `holds '${type}'`, `Change its type, or remove @Field`);

export const unmarkedClass = (place: string, name: string) =>
  notJson(place, `holds a ${name}, which has @Field members and no @Json`, `Put @Json on ${name}`);

export const badMapKeys = (place: string) =>
  notJson(place, "is a Map whose keys are not strings or numbers", "Use an array of pairs");

export const badIntersection = (place: string, name: string) =>
  notJson(place, `intersects a ${name} with an object`, "Only a @Json class can have further keys");

export const checkWithoutField = (place: string) =>
  `${place} has @Check and no @Field, so nothing would run the check. Add @Field().`;
