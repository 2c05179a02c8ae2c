/** Spells the read or the write of one member. */
import type { Binding } from "../model/marker.js";
import type { Argument, Conversion, Read, Target, Write } from "../model/plan.js";
import type { Constants } from "./constants.js";
import { access, list, literal } from "./text.js";

/** Where an access is being emitted. */
export interface Site {
  readonly binding: Binding;
  readonly constants: Constants;
  /** The expression for the origin. */
  readonly origin: string;
}

export function emitRead({ target, args, result }: Read, site: Site): string {
  const { member, number } = target;
  const given =
    args === "positional"
      ? ["...args"]
      : args.map((each, at) => emitArgument(each, at, target, site));
  const direct = directAccess(target, site);
  const value = !direct
    ? `${throughTable("read", target, site)}(${[site.origin, ...given].join(", ")})`
    : member.kind === "method"
      ? `${direct}(${given.join(", ")})`
      : direct;
  if (!result) return value;

  const operands = [
    list(site.binding.path),
    number,
    ...(result.source ? [literal(result.source)] : []),
  ];
  const convert = site.constants.name(
    ["convert", member.name],
    `link.result(${operands.join(", ")})`,
  );
  return `${convert}(${value})`;
}

export function emitWrite(
  { target, conversion }: Write,
  given: string,
  site: Site,
  operation = "write",
): string {
  const value = converted(given, conversion, { target, site, parameter: 0 });
  const direct = directAccess(target, site);
  if (!direct) return `${throughTable(operation, target, site)}(${site.origin}, ${value})`;
  return target.member.kind === "method" ? `${direct}(${value})` : `${direct} = ${value}`;
}

/** Undefined for a computed key, and for a `#private` member of a base. */
function directAccess({ member, isOwn }: Target, { origin }: Site): string | undefined {
  const { name, isHidden, isStatic, computed } = member;
  if (computed || (isHidden && !isOwn)) return undefined;
  if (isHidden) return `${isStatic ? "link.owner" : origin}.${name}`;
  // Through the origin's own class, so that a subclass's static override is what runs.
  return `${origin}${isStatic ? ".constructor" : ""}${access(name)}`;
}

function throughTable(operation: string, { member, number }: Target, { constants }: Site): string {
  return constants.name([operation, member.name], `link.members[${number}].${operation}`);
}

function emitArgument(argument: Argument, parameter: number, target: Target, site: Site): string {
  const { binding, constants } = site;
  if (argument.kind === "none" || argument.kind === "computed") return "undefined";
  if (argument.kind === "fixed") {
    const value = `link.fixed(${list(binding.path)}, ${argument.rule})`;
    return constants.name(["fixed", binding.name], value);
  }
  const { index, conversion, rule } = argument;
  return converted(`args[${index}]`, conversion, { target, site, parameter, rule });
}

function converted(
  value: string,
  conversion: Conversion | undefined,
  {
    target,
    site,
    parameter,
    rule,
  }: { target: Target; site: Site; parameter: number; rule?: number },
): string {
  if (!conversion) return value;
  const { fixedType } = conversion;
  const operands = [list(site.binding.path), target.number, parameter];
  if (rule !== undefined || fixedType) operands.push(rule ?? "undefined");
  if (fixedType) operands.push(literal(fixedType));
  const expression = `link.argument(${operands.join(", ")})`;
  return `${site.constants.name(["convert for", target.member.name], expression)}(${value})`;
}
