import type { Class } from "../converters/token.js";
import { addsToAdapter, chainOf } from "./chain.js";

/**
 * Whether the transformer compiled this class. A subclass without annotations or markers of its
 * own answers for its base.
 */
export function isCompiled(owner: Class): boolean {
  const chain = chainOf(owner.prototype).filter(addsToAdapter);
  const nearest = chain.at(-1)?.prototype;
  return chain.some(({ layer, prototype }) => prototype === nearest && layer.compiled);
}
