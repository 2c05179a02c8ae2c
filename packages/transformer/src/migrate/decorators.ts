/** Sorts the decorators of a class or member into those to port and those to keep. */
import { Node, type ClassDeclaration, type Decorator } from "ts-morph";
import { reachOf } from "./custom.js";
import { leave } from "./model.js";
import {
  declarationOf,
  flagOf,
  isOldPackage,
  isOwn,
  optionsOf,
  originOf,
  placeOf,
} from "./origins.js";
import type { Origin } from "./origins.js";

/** A decorator of class-validator or class-transformer, or a custom validator. */
export interface Use {
  readonly node: Decorator;
  readonly name: string;
  readonly args: readonly Node[];
  readonly isRule: boolean;
}

/** The `name` of each use of a decorator that the project defines. */
const ownValidator = "custom validator";

/** These decorators of class-validator say when and where the others run. */
const notChecks = ["IsOptional", "ValidateIf", "Allow", "ValidateNested", "ValidatePromise"];

export const isCheck = ({ name, isRule }: Use) => isRule && !notChecks.includes(name);

export const isCondition = ({ name }: Use) => name === "IsOptional" || name === "ValidateIf";

export function calleeOf(decorator: Decorator): Node {
  return decorator.getCallExpression()?.getExpression() ?? decorator.getExpression();
}

export const decoratorsOf = (node: Node) => (Node.isDecoratable(node) ? node.getDecorators() : []);

export const allDecoratorsOf = (owner: ClassDeclaration) =>
  [owner, ...owner.getMembers()].flatMap(decoratorsOf);

export const isJsonClass = (owner: ClassDeclaration) =>
  owner.getDecorators().some((each) => originOf(calleeOf(each))?.name === "Json");

const reaches = new WeakMap<Node, readonly Origin[]>();

/** What a decorator of the project's own takes from packages. */
function originsBehind(callee: Node): readonly Origin[] {
  const target = declarationOf(callee);
  if (!target || !isOwn(target)) return [];
  return reaches.get(target) ?? reaches.set(target, reachOf(target).origins).get(target)!;
}

/** Whether it is one of the old packages' decorators, or one of the project's that may apply some. */
export function mayBeOld(decorator: Decorator): boolean {
  const callee = calleeOf(decorator);
  const origin = originOf(callee);
  return (origin ? [origin] : originsBehind(callee)).some(({ from }) => isOldPackage(from));
}

/** A custom validator only gives verdicts. These would do more, or decide when it runs. */
const isMoreThanCheck = ({ from, name }: Origin) =>
  ["class-transformer", "@nestjs/swagger"].includes(from) ||
  (from === "class-validator" && notChecks.includes(name));

/** Swagger's decorators stay, as do the project's that add no rules. Another package's may add some. */
export function usesOn(node: Node): Use[] {
  return decoratorsOf(node).flatMap((decorator) => {
    const origin = originOf(calleeOf(decorator));
    if (origin ? origin.from === "@nestjs/swagger" : !mayBeOld(decorator)) return [];
    const shown = `has @${decorator.getName()}`;
    if (origin && !isOldPackage(origin.from)) leave(`${shown}, from ${origin.from}`);
    const extra = origin ? undefined : originsBehind(calleeOf(decorator)).find(isMoreThanCheck);
    if (extra) {
      const place = placeOf(declarationOf(calleeOf(decorator))!);
      leave(
        `${shown}, whose code at ${place} would have to run to show which decorators it applies`,
      );
    }
    const isRule = origin?.from !== "class-transformer";
    const name = origin?.name ?? ownValidator;
    return [{ node: decorator, name, args: decorator.getArguments(), isRule }];
  });
}

/** The options at a place among the arguments. Any but the `known` ones leave the class. */
export function optionsAt({ name, args }: Use, index: number, known: readonly string[]) {
  const options = optionsOf(args[index]) ?? leave(`has @${name} with computed arguments`);
  for (const key of options.keys())
    if (!known.includes(key)) leave(`has @${name} with the option ${key}`);
  return {
    get: (key: string) => options.get(key),
    isOn: (key: string) => flagOf(options.get(key)) ?? leave(`has @${name} with a computed ${key}`),
  };
}
