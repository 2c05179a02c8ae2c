import { namedPrefix } from "../rules/selection.js";
import type { Annotation } from "./annotation.js";

/**
 * Selects someone else's decorator by its spelling: `@Column`, `@Column(..)` or `@orm.Column()`.
 * The decorator stays in the output and runs. Compiled mode only.
 */
export function named<const Spelling extends string>(
  spelling: Spelling,
): Annotation<`named:${Spelling}`> {
  return { "~annotation": `${namedPrefix}${spelling}` };
}
