/**
 * Spells the table of a class's annotated members, which is how it serves subclasses and other
 * markers once its decorators are gone:
 *
 *     { name: "#width", tags: [Property("width")], type: "number", get: (o) => o.#width, ... }
 */
import type { Declared, Member, Parameter } from "../model/origin-class.js";
import type { Code } from "../model/source.js";
import { primitiveOf } from "../model/types.js";
import { list, literal } from "./text.js";

type Field = string | Code | false | undefined;

export function join(parts: readonly Code[], separator: string): Code {
  return parts.flatMap((part, at) => (at ? [separator, ...part] : part));
}

/** An object literal of the fields that are present. */
export function record(fields: readonly Field[], isTall = false): Code {
  const present = fields.flatMap((field) => (field ? [[field].flat()] : []));
  return isTall ? ["{\n", ...join(present, ",\n"), "\n}"] : ["{ ", ...join(present, ", "), " }"];
}

/** `keyIndex` is the member's place among the class's computed keys. */
export function emitMember(member: Member, keyIndex: number | undefined): Code {
  const { name, kind, isHidden, isReadable, isReadonly, declared, parameters } = member;
  const tags = [
    ...member.tags.map(({ code }) => code),
    ...(member.stated ? [[member.stated]] : []),
  ];
  const listsParameters =
    kind === "method" ? parameters.length > 0 : parameters[0]?.declared !== declared;
  return record([
    `name: ${keyIndex ?? literal(name)}`,
    kind !== "field" && `kind: "${kind}"`,
    member.isStatic && "static: true",
    !isHidden && isReadonly && "readonly: true",
    !isHidden && !isReadable && "writeonly: true",
    ["tags: [", ...join(tags, ", "), "]"],
    ["type: ", ...emitType(declared)],
    listsParameters && ["parameters: [", ...join(parameters.map(emitParameter), ", "), "]"],
    isHidden && isReadable && `get: (o) => o.${name}`,
    isHidden && !isReadonly && kind !== "method" && `set: (o, v) => o.${name} = v`,
  ]);
}

function emitParameter({ name, declared, optional, tags }: Parameter): Code {
  const codes = tags.map(({ code }) => code);
  return record([
    `name: ${literal(name ?? "")}`,
    ["type: ", ...emitType(declared)],
    optional && "optional: true",
    tags.length > 0 && ["tags: [", ...join(codes, ", "), "]"],
  ]);
}

function emitType({ token, text, optional, choices, choiceNames, reference }: Declared): Code {
  const builtIn = token?.id === "any" ? "any" : primitiveOf(token);
  if (builtIn === text && !optional) return [literal(text)];
  return record([
    builtIn ? `token: "${builtIn}"` : reference && ["token: () => ", ...reference.code],
    `text: ${literal(text)}`,
    optional && "optional: true",
    choices && `choices: ${list(choices)}`,
    choiceNames && `choiceNames: ${list(choiceNames)}`,
  ]);
}
