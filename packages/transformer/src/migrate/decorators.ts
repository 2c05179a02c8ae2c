/** Sorts the decorators of a class or member into those to port and those to keep. */
import { Node, type ClassDeclaration, type Decorator, type SourceFile } from "ts-morph";
import { leave } from "./model.js";
import { declarationOf, flagOf, isOldPackage, isOwn, optionsOf, originOf } from "./origins.js";

/** A decorator of class-validator or class-transformer. */
export interface Use {
  readonly node: Decorator;
  readonly name: string;
  readonly args: readonly Node[];
  readonly isRule: boolean;
}

/** The other decorators of class-validator say when and where these run. */
export const isCheck = ({ name, isRule }: Use) =>
  isRule && !["IsOptional", "Allow", "ValidateNested"].includes(name);

export function calleeOf(decorator: Decorator): Node {
  return decorator.getCallExpression()?.getExpression() ?? decorator.getExpression();
}

export const decoratorsOf = (node: Node) => (Node.isDecoratable(node) ? node.getDecorators() : []);

export const allDecoratorsOf = (owner: ClassDeclaration) =>
  [owner, ...owner.getMembers()].flatMap(decoratorsOf);

export const isJsonClass = (owner: ClassDeclaration) =>
  owner.getDecorators().some((each) => originOf(calleeOf(each))?.name === "Json");

function reachesOldPackage(file: SourceFile, seen = new Set<SourceFile>()): boolean {
  if (seen.has(file) || !isOwn(file)) return false;
  seen.add(file);
  return (
    file.getImportStringLiterals().some((each) => isOldPackage(each.getLiteralText())) ||
    file.getReferencedSourceFiles().some((each) => reachesOldPackage(each, seen))
  );
}

/** Whether it is one of the old packages' decorators, or one of the project's that may apply some. */
export function mayBeOld(decorator: Decorator): boolean {
  const callee = calleeOf(decorator);
  const origin = originOf(callee);
  if (origin) return isOldPackage(origin.from);
  const target = declarationOf(callee);
  return !!target && reachesOldPackage(target.getSourceFile());
}

/** Swagger's decorators stay, as do the project's that add no rules. Another package's may add some. */
export function usesOn(node: Node): Use[] {
  return decoratorsOf(node).flatMap((decorator) => {
    const origin = originOf(calleeOf(decorator));
    if (origin ? origin.from === "@nestjs/swagger" : !mayBeOld(decorator)) return [];
    if (!origin || !isOldPackage(origin.from))
      leave(
        `has @${decorator.getName()}, ${origin ? `from ${origin.from}` : "a custom decorator that may add rules"}`,
      );
    const isRule = origin.from === "class-validator";
    return [{ node: decorator, name: origin.name, args: decorator.getArguments(), isRule }];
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
