/** Reads what a class extends: another class, or Nest's mapped types of one. */
import { Node, type ClassDeclaration, type PropertyDeclaration } from "ts-morph";
import { classOf, originOf, resolved } from "./origins.js";

const replacements = { PartialType: "partial", PickType: "pick", OmitType: "omit" } as const;

export type Heritage =
  | { readonly kind: "none" }
  | { readonly kind: "unknown"; readonly text: string }
  | { readonly kind: "class"; readonly base: ClassDeclaration; readonly steps: readonly Step[] };

/** One call of a mapped type. */
export interface Step {
  readonly callee: Node;
  readonly replacement: "partial" | "pick" | "omit";
  readonly names: readonly unknown[];
}

export interface Inherited {
  readonly member: PropertyDeclaration;
  /** The mapped types between the member's class and this one. */
  readonly via: readonly Step["replacement"][];
  /** The member that it is itself declared over. */
  readonly earlier?: Inherited;
}

export function heritageOf(owner: ClassDeclaration): Heritage {
  const whole = owner.getExtends()?.getExpression();
  if (!whole) return { kind: "none" };
  const unknown = { kind: "unknown", text: whole.getText().split("(")[0]! } as const;
  const steps: Step[] = [];
  let source: Node | undefined = whole;
  while (Node.isCallExpression(source)) {
    const callee = source.getExpression();
    const [inner, list]: Node[] = source.getArguments();
    const { from, name } = originOf(callee) ?? {};
    const isMapped = from === "@nestjs/swagger" || from === "@nestjs/mapped-types";
    const [, replacement] = Object.entries(replacements).find(([old]) => old === name) ?? [];
    const literal = list && resolved(list);
    if (!isMapped || !replacement || (literal && !Node.isArrayLiteralExpression(literal)))
      return unknown;
    const names = literal?.getElements().map((each) => each.getType().getLiteralValue()) ?? [];
    if (names.includes(undefined)) return unknown;
    steps.push({ callee, replacement, names });
    source = inner;
  }
  const base = classOf(source);
  return base ? { kind: "class", base, steps } : unknown;
}

/** The class, and then those that it takes members from. */
export function lineOf(owner: ClassDeclaration): ClassDeclaration[] {
  const line = new Set([owner]);
  for (const each of line) {
    const heritage = heritageOf(each);
    if (heritage.kind === "class") line.add(heritage.base);
  }
  return [...line];
}

export function inheritedBy(owner: ClassDeclaration): Map<string, Inherited> {
  const members = new Map<string, Inherited>();
  for (const each of lineOf(owner).reverse()) {
    const heritage = heritageOf(each);
    for (const { replacement, names } of heritage.kind === "class" ? heritage.steps : []) {
      for (const [name, known] of members) {
        if (replacement === (names.includes(name) ? "omit" : "pick")) members.delete(name);
        else members.set(name, { ...known, via: [...known.via, replacement] });
      }
    }
    if (each === owner) break;
    for (const member of each.getProperties().filter((it) => !it.isStatic()))
      members.set(member.getName(), { member, via: [], earlier: members.get(member.getName()) });
  }
  return members;
}

/** Whether it extends a mapped type, which has the members of its source but no class's checks. */
export function isMapped(owner: ClassDeclaration): boolean {
  const heritage = heritageOf(owner);
  return heritage.kind === "class" && heritage.steps.length > 0;
}
