/**
 * The texts that a build and the runtime both give. `where` reads like `"getName" of Box.name`: the
 * wrapper member, the class and the member. A `hint` is a sentence that only a build can add.
 */

export const noMember = (where: string, label: string, hint = "") =>
  `${where} needs a member with ${label}. ${hint}Annotate one, or give the binding a fallback.`;

export const twoMembers = (where: string, rival: string, label: string, mend = "Remove one") =>
  `${where} has a rival: ${rival} also carries ${label}. ${mend}.`;

export const misfitArgument = (where: string, given: string, parameter: string, takes: string) =>
  `${where} is given '${given}', and ${parameter} takes '${takes}'. ` +
  `Change the member's type, or convert the value with "value" or "args".`;

export const misfitConverted = (where: string, given: string, takes: string) =>
  `${where} gets ${given} by way of convert.from(..), and takes only '${takes}'. ` +
  `Widen its type, or annotate a setter that checks the value.`;

export const keyTwice = (where: string, key: string, first: string) =>
  `${where} repeats the key "${key}" of ${first}. Give each its own key.`;

export const noConverter = (
  where: string,
  source: string,
  target: string,
  subclasses: readonly string[] = [],
) =>
  `${where} has no converter from ${source} to ${target}` +
  (subclasses.length ? `, and cannot choose between ${subclasses.join(" and ")}` : "") +
  `. Add one: .add(${source}, ${target}, (value) => ...). ` +
  `A registry never changes, so use the one that add returns.`;

export const noToken = (where: string, source: string, target: string) =>
  `${where} cannot convert '${source}' to '${target}': converters need a primitive or a class ` +
  `on both sides. Change the member's type, or name a class with @Types(..).`;

export const unbound = (where: string, parameter: string, hint = "") =>
  `${where} gets nothing for its required parameter ${parameter}. ${hint}` +
  `Add a rule to "args", or give it a default value.`;

export const unboundConstructor = (where: string, parameter: string, label: string, hint = "") =>
  `${where} gets nothing for the constructor's parameter ${parameter}. ${hint}` +
  `Put ${label} on a member of that name, or make the parameter optional.`;

export const misfitConstructor = (where: string, parameter: string) =>
  `${where} cannot pass the member ${parameter} to the constructor's parameter of that name, ` +
  `which has another type. Give both one type, or make the parameter optional.`;

export const notWritable = (where: string, why?: string) =>
  `${where} cannot be written${why ? `: ${why}` : ""}. ` +
  `Annotate a mutable field, a setter or a one-parameter method.`;

export const notReadable = (where: string) => `${where} has only a setter. Add a getter.`;

/** How deep elements and properties may nest. */
export const deepest = 16;

export const tooDeep = (where: string) => `${where} nests over ${deepest} deep. Split the wrapper.`;
