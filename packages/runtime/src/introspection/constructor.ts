import type { Scope } from "../access/scope.js";
import { ownClass, prototypesFrom } from "../members/layers.js";
import { taggedWith, type Parameter } from "../members/member.js";
import { designTypes } from "../plain/decorator-support.js";
import { parametersOf, type Notes } from "../plain/plain-layer.js";

/** Where a compiler lowers a subclass's fields, it writes a constructor that passes everything on. */
const ownConstructor = /(?<![.\w$])constructor\s*\((?!(\.\.\.\w+)?\)\s*\{\s*super\(\.\.\.)\s*\)?/;

export function declaresConstructor(owner: object): boolean {
  return (
    (owner as () => unknown).length > 0 ||
    ownConstructor.test(Function.prototype.toString.call(owner))
  );
}

/** The parameters of the constructor that `new` calls. Undefined where they were not recorded. */
export function constructorParameters({ owner, chain }: Scope): readonly Parameter[] | undefined {
  for (const at of prototypesFrom(owner.prototype)) {
    const layers = chain.flatMap(({ layer, prototype }) => (prototype === at ? layer : []));
    const notes = layers.find((layer) => "parameterTags" in layer) as Notes | undefined;
    const parameterTags = notes?.parameterTags ?? [];
    const recorded = layers.find((layer) => layer.parameters)?.parameters;
    if (recorded) {
      return recorded.map((parameter, index) =>
        taggedWith(parameter, [...(parameterTags[index] ?? []), ...(parameter.tags ?? [])]),
      );
    }

    const declaring = ownClass(at) as (() => unknown) | undefined;
    const [head] = ownConstructor.exec(String(declaring)) ?? [];
    if (!declaring?.length && head?.endsWith(")")) return [];
    if (!declaring || !(head ?? declaring.length)) continue;
    const types = designTypes(declaring, undefined, true);
    const isNoted = types ?? parameterTags.length;
    const counted = { length: declaring.length };
    return isNoted ? parametersOf({ tags: [], parameterTags, types }, counted) : undefined;
  }
  return [];
}
