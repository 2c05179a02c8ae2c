/** Every message that a build can give. docs/errors.md has an entry for each code. */
import { closest, distance } from "fastest-levenshtein";
import { texts } from "./rules.js";
import type { Span } from "./source.js";

export interface Message {
  readonly code: number;
  readonly severity: "error" | "warning";
  readonly text: string;
}

export interface Problem extends Message {
  readonly span: Span;
  /** A base has the same problem and reports it. The subclass stays quiet, but gets no adapter. */
  readonly isRepeat?: boolean;
}

/** A problem that belongs to no one compiled file. */
export interface ProjectProblem extends Message {
  readonly file?: string;
  readonly span?: Span;
  /** The plugin option to point at in tsconfig.json. */
  readonly option?: string;
}

const error = (code: number, text: string): Message => ({ code, severity: "error", text });
const warning = (code: number, text: string): Message => ({ code, severity: "warning", text });

export function didYouMean(wanted: string, known: readonly string[]): string | undefined {
  if (known.length === 0) return undefined;
  const lower = known.map((name) => name.toLowerCase());
  const best = closest(wanted.toLowerCase(), lower);
  const isNear = distance(wanted.toLowerCase(), best) <= Math.max(1, Math.floor(wanted.length / 3));
  return isNear ? known[lower.indexOf(best)] : undefined;
}

/** `where` reads like `"getName" of Box.name`: the wrapper member, the class and the member. */
export const messages = {
  noMember: (where: string, label: string, near: string | undefined) =>
    error(
      87001,
      texts.noMember(where, label, near && `Did you mean ${label} where ${near} is written? `),
    ),
  noKey: (where: string, label: string, key: string, near: string | undefined) =>
    error(
      87001,
      `${where} must return the key "${key}", and no member with ${label} has it. ` +
        (near ? `Did you mean "${key}" where "${near}" is written? ` : "") +
        `Annotate one, or make the key optional.`,
    ),
  twoMembers: (where: string, rival: string, label: string) =>
    error(87002, texts.twoMembers(where, rival, label)),
  repeatedInElement: (where: string, rival: string, label: string, kind: string) =>
    error(
      87002,
      texts.twoMembers(
        where,
        rival,
        label,
        `For each element's own member, write ${kind}() with no annotation`,
      ),
    ),
  misfit: (where: string, gives: string, needed: string) =>
    error(
      87003,
      `${where} gives '${gives}', where the wrapper needs '${needed}'. ` +
        `Change the member's type, or convert it with "result".`,
    ),
  misfitTarget: (where: string, target: string, needed: string) =>
    error(
      87003,
      `${where} is converted to ${target}, where the wrapper needs '${needed}'. ` +
        `Change the wrapper's type, or the token in convert.to(..).`,
    ),
  misfitArgument: (where: string, given: string, parameter: string, takes: string) =>
    error(87003, texts.misfitArgument(where, given, parameter, takes)),
  misfitConverted: (where: string, given: string, takes: string) =>
    error(87003, texts.misfitConverted(where, `any '${given}'`, takes)),
  misfitConstructor: (where: string, parameter: string) =>
    error(87003, texts.misfitConstructor(where, parameter)),
  misfitFallback: (where: string, gives: string, needed: string) =>
    error(
      87003,
      `${where} falls back to '${gives}', where the wrapper needs '${needed}'. ` +
        `Change the fallback, or annotate a member.`,
    ),
  notCalled: (where: string) =>
    warning(
      87003,
      `${where} reads the function in a field, and does not call it. Make it a method, or bind with callAll.`,
    ),
  keyTwice: (where: string, key: string, first: string) =>
    error(87004, texts.keyTwice(where, key, first)),
  unknownOption: (option: string, known: readonly string[]) => {
    const near = didYouMean(option, known);
    const mend = near ? `Did you mean "${near}"?` : `Remove it, or use: ${known.join(", ")}.`;
    return error(87005, `Unknown Wrapsmith option "${option}". ${mend}`);
  },
  badOption: (option: string, mend: string) =>
    error(87005, `The Wrapsmith option "${option}" ${mend}.`),
  noConverter: (where: string, source: string, target: string, subclasses?: readonly string[]) =>
    error(87006, texts.noConverter(where, source, target, subclasses)),
  noToken: (where: string, source: string, target: string) =>
    error(87006, texts.noToken(where, source, target)),
  unbound: (where: string, parameter: string, near?: string) =>
    error(
      87007,
      texts.unbound(
        where,
        parameter,
        near && `Did you mean ${parameter} where the filter says "${near}"? `,
      ),
    ),
  noSuchArgument: (where: string, index: number, count: number) =>
    error(
      87007,
      `${where} is sent param(${index}), and the wrapper's method has ${count} ` +
        `parameter${count === 1 ? "" : "s"}. Count from 0, or add the parameter to the wrapper.`,
    ),
  notWritable: (where: string, why: string) => error(87008, texts.notWritable(where, why)),
  unimplemented: (owner: string, member: string, wrapper: string) =>
    error(
      87009,
      `The adapter of ${owner} would lack "${member}", which is abstract in ${wrapper}. ` +
        `Add a binding for it, or implement it.`,
    ),
  unreadable: (what: string, why: string) =>
    error(
      87010,
      `The transformer cannot read ${what}: ${why}. ` +
        `If the compiler reports an error there, mend that first. ` +
        `Else build it from literals, keep it in a const, and let its type be inferred.`,
    ),
  getterTaken: (owner: string, getter: string, by: string) =>
    error(
      87011,
      `${owner} cannot get "${getter}": ${by} has that name. ` +
        `Rename it, or give the marker another "getter". A member for typing must be "declare"d.`,
    ),
  notReadable: (where: string) => error(87012, texts.notReadable(where)),
  misplaced: (what: string, mend: string) => error(87013, `${what}. ${mend}.`),
  tooDeep: (path: string) => error(87018, texts.tooDeep(`"${path}"`)),
  internal: (owner: string, cause: unknown) =>
    error(
      87019,
      `Wrapsmith failed on ${owner}, and left it as it is written: ${String(cause)}. ` +
        `Mend any other errors in it; if this one stays, please report it.`,
    ),
  sameName: (name: string, other: string) =>
    warning(
      87020,
      `The annotation "${name}" is also declared in ${other}, and annotations of one name are ` +
        `the same annotation. Import that one, or rename this one.`,
    ),
  nothingSelected: (rule: number, marker: string) =>
    warning(
      87021,
      `Rule ${rule} of "select", for ${marker}, matches no class. Mend its criteria, or remove it.`,
    ),
  notSelectable: (owner: string, why: string, mend: string) =>
    warning(87021, `${owner} matches "select" and gets no wrapper, because ${why}. ${mend}.`),
  unreachable: (where: string, token: string, why: string, severity: Message["severity"]) => ({
    ...error(
      87022,
      `${where} needs the class ${token} at run time, and ${why}. ` +
        `Import it as a value and name it with @Types(() => ${token}).`,
    ),
    severity,
  }),
  undescribed: (where: string, token: string, why: string, mend: string, isFatal: boolean) =>
    (isFatal ? error : warning)(
      87022,
      `The type of ${where} names the class ${token}, and ${why}. ${mend}.` +
        (isFatal ? "" : " Until then its shape is opaque."),
    ),
  loadsEarlier: (where: string, token: string, specifier: string, caution: string) =>
    warning(
      87022,
      `The type of ${where} names the class ${token}, so this file now loads its module, and ${caution}. ` +
        `If all that it needs has been set up by then, add import ${JSON.stringify(specifier)}.`,
    ),
  tooLarge: (where: string, type: string, limit: string) =>
    warning(
      87025,
      `The type of ${where} holds '${type}', which ${limit}, so its shape is opaque. ` +
        `Declare a smaller type, with only what the framework needs.`,
    ),
  unresolved: (where: string, name: string | undefined) =>
    error(
      87034,
      `The type of ${where} ${name ? `needs '${name}', which does not resolve` : "does not resolve"}, ` +
        `and would be taken for 'any'. Mend the name or its import. For an alias, add it to ` +
        `"paths" in the tsconfig.`,
    ),
  notJson: (text: string) => error(87040, text),
  withoutEffect: (owner: string, decorator: string, from: string) =>
    warning(
      87043,
      `@${decorator} of ${from} has no effect where ${owner} is decoded or encoded, since that is ` +
        `a @Json class. Use the declared type, @Check or the options of @Field.`,
    ),
  baseWithoutEffect: (owner: string, base: string, from: string) =>
    warning(
      87043,
      `The decorators of ${from} on ${base} have no effect where ${owner} is decoded or encoded, ` +
        `since that is a @Json class. Port ${base} too.`,
    ),
  wrongSerializer: (handler: string, name: string) =>
    warning(
      87046,
      `ClassSerializerInterceptor sends every member of the ${name} that ${handler} gives, hidden ` +
        `ones too, since that is a @Json class. Use JsonSerializer of "@wrapsmith/runtime/nest" in its place.`,
    ),
  mappedJson: (owner: string, mapper: string, source: string) =>
    error(
      87044,
      `${owner} would have none of the members of ${source}, since ${mapper}() cannot see a @Json ` +
        `class. Use partial(), pick() or omit() of "@wrapsmith/runtime/json".`,
    ),
  erasedParameter: (where: string, name: string, written: string, mend: string) =>
    warning(
      87045,
      `Nothing checks ${where}: Nest gives a pipe only a parameter's class, and ${written} hides ` +
        `the @Json class ${name}. ${mend}.`,
    ),
  wrongPipe: (where: string, name: string, pipe: string, mend: string) =>
    warning(
      87045,
      `${pipe} cannot check ${where}, since ${name} is a @Json class. It lets any input through, ` +
        `or under "whitelist" drops every member. ${mend}.`,
    ),
  misfitCheck: (where: string, has: string, takes: string) =>
    error(
      87003,
      `This @Check takes '${takes}', and ${where} is '${has}'. Check the whole decoded value, ` +
        `or change its type.`,
    ),
  dependsOnNullChecks: (where: string, type: string) =>
    warning(
      87035,
      `The type of ${where}, '${type}', means another thing without "strictNullChecks", so its ` +
        `shape is opaque. Write the type out, or turn that option on.`,
    ),
  brokenMarker: (owner: string) =>
    warning(
      87026,
      `${owner} is left as it is written, because its marker has a type error. ` +
        `Mend the error that the type checker reports at bind(..).`,
    ),
  misfitAnnotation: (where: string, label: string, has: string, needed: string) =>
    error(
      87003,
      `${label} is for '${needed}', and ${where} is '${has}'. Change its type, or remove ${label}.`,
    ),
  unboundConstructor: (where: string, parameter: string, label: string, near: string | undefined) =>
    error(
      87007,
      texts.unboundConstructor(where, parameter, label, near && `Did you mean ${near}? `),
    ),
  forgottenMarker: (owner: string, marker: string) =>
    `${owner} has annotations that ${marker} binds, and no marker. Put @${marker} on the class.`,
  notBound: "Call .bind({ .. }) on wrapper(), which gives the marker.",
  notResultConversion: `Give "result" a registry's .to(Type), as in converters().add(..).to(String).`,
  notArgumentConversion: `Give it a registry's .from(Type), as in converters().add(..).from(String).`,
  notFilter: `Give "to" a filter, such as parameterWith(Annotation) or parameterAt(0).`,
  notAnnotation: "Pass the annotation itself, without quotes or arguments.",
  notBinding: () => `This is not a binding: use member(..), custom(..) or the like.`,
  classAsInterface: (name: string) =>
    `${name} is a class. To inherit its methods, start with wrapper(${name}), not wrapper<${name}>().`,
  noSetter: (marker: string, name: string) =>
    `${marker} binds "${name}" with no setter. To write it, bind property(member(..), setter(..)).`,
  unsupportedCompiler: (version: string) =>
    error(
      87023,
      `TypeScript ${version} is not supported. Install one from 5.4 to 7.1 ` +
        `(ts-patch and ts-jest need 5.4 to 6.0).`,
    ),
  fallback: (version: string, own: string) =>
    warning(
      87023,
      `Wrapsmith cannot drive TypeScript ${version}, and uses its own copy of ${own} instead.`,
    ),
  leftPlain: (file: string, what: string) =>
    warning(87024, `${file} leaves marked classes in plain mode: ${what}. Run "wrapsmith init".`),
};

/** Stops the reading of one class or marker. */
export class Refusal extends Error {
  constructor(
    readonly reason: Message,
    readonly span?: Span,
  ) {
    super(reason.text);
  }
}

export function isError({ severity }: Message): boolean {
  return severity === "error";
}
