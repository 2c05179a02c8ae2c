/** Puts planned reads and writes into words, for `wrapsmith explain` and the editor. */
import type { Binding, Conversion } from "../model/marker.js";
import type { Declared } from "../model/origin-class.js";
import type { Argument, Read, Target, Write } from "../model/plan.js";
import type { Scope } from "./scope.js";

function nameOf({ member, isOwn }: Target): string {
  const words = [isOwn ? "" : "inherited", member.isStatic ? "static" : "", member.kind];
  return [...words, member.name].filter(Boolean).join(" ");
}

function converted(conversion: Conversion | undefined, to: Declared | undefined): string {
  return `converted from ${conversion?.token?.name ?? "its type"} to ${to?.token?.name ?? "its type"}`;
}

const argumentWords = { none: "undefined", fixed: "a constant", computed: "a computed value" };

export function describeRead({ target, args, result }: Read, binding: Binding, scope: Scope) {
  const { member } = target;
  const describe = (argument: Argument, index: number) => {
    if (argument.kind !== "param") return argumentWords[argument.kind];
    const rule = binding.args?.[argument.rule];
    const convert = rule?.kind === "param" ? rule.convert : undefined;
    const how = argument.conversion && converted(convert, member.parameters[index]?.declared);
    return [`argument ${argument.index}`, how].filter(Boolean).join(" ");
  };
  const given = args === "positional" ? "the arguments" : args.map(describe).join(", ");
  const to = binding.result?.token?.name ?? "its target";
  const from = result?.source && scope.types.token(member.declared.type)?.name;
  const how = result && (from ? `from ${from} to ${to}` : `by value to ${to}`);
  return nameOf(target) + (given && ` given ${given}`) + (how ? `, converted ${how}` : "");
}

export function describeWrite({ target, conversion }: Write, binding: Binding): string {
  const how = conversion && converted(binding.value, target.member.parameters[0]?.declared);
  return `writes ${nameOf(target)}${how ? `, ${how}` : ""}`;
}
