/** The identifiers in a piece of source text, and its other words, in any script. */
export const wordsOf = (text: string) => text.split(/[^\p{ID_Continue}$]+/u);
