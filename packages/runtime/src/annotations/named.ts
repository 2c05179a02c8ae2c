import { Code, fail } from "../errors.js";
import { namedPrefix } from "../rules/selection.js";
import type { Annotation } from "./annotation.js";

/** What {@link named} returns. It carries its own check, which keeps that out of other bundles. */
export interface Spelled {
  /** Throws unless the build has looked for the spelling. */
  "~require"(spellings: readonly string[], where: string): void;
}

/**
 * Selects someone else's decorator by its spelling: `@Column`, `@Column(..)` or `@orm.Column()`.
 * The decorator stays in the output and runs. Compiled mode only.
 */
export function named<const Spelling extends string>(
  spelling: Spelling,
): Annotation<`named:${Spelling}`> {
  const made: Annotation<`named:${Spelling}`> & Spelled = {
    "~annotation": `${namedPrefix}${spelling}`,
    "~require"(spellings, where) {
      if (spellings.includes(spelling)) return;
      fail(
        Code.Unknowable,
        `${where} selects @${spelling} by spelling, which only a build can ` +
          `see. Mark or select the class, and build with the transformer.`,
      );
    },
  };
  return made;
}
