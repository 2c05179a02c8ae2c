/** Applies injections and edits to text, for compilers whose trees we cannot change. */
import { coverageHint, isSpan } from "../model/source.js";
import type { Code, Edit, Injection, Span } from "../model/source.js";
import { Rewritten, type Replacement } from "./rewrite.js";

const insert = (at: number, ...code: Code): Replacement => ({ start: at, end: at, code });

/** The text with each getter's signature before its class's closing brace. */
export function withInjections(text: string, injections: readonly Injection[]): Rewritten {
  const insertions = injections.map(({ end, text: signature }) =>
    insert(end - 1, `;\n${signature} `),
  );
  return new Rewritten(text, insertions);
}

/**
 * `edits` were made for the `typed` text. The result is made from the user's own, or from a
 * `whole` component file in which that text has the same positions.
 */
export function withEdits(
  typed: Rewritten,
  edits: readonly Edit[],
  whole = typed.original,
): Rewritten {
  const back = ({ start, end }: Span): Span => ({
    start: typed.nearestOriginal(start),
    end: typed.nearestOriginal(end),
  });
  const replacements = edits.map((edit) => {
    const code = "code" in edit ? edit.code.map((it) => (isSpan(it) ? back(it) : it)) : [];
    return replacementFor(typed.original, edit, back(edit.span), code);
  });
  return new Rewritten(whole, replacements);
}

function replacementFor(text: string, edit: Edit, span: Span, code: Code): Replacement {
  const hinted = () =>
    code.map((part) => (part === "static {\n" ? `${part}/*${coverageHint}*/\n` : part));
  switch (edit.kind) {
    case "eraseDecorator":
      // A line break that is left behind could end a `return` early.
      return { ...span, end: skip(/\s*/y, text, span.end), code: edit.separate ? [";"] : [] };
    case "replaceExpression":
    case "replaceStatement":
      return { ...span, code };
    case "prependMembers":
      return insert(span.start, "\n", ...hinted(), "\n");
    case "appendMembers":
    case "appendStatement":
      return insert(span.end - 1, "\n", ...hinted(), "\n");
    case "addImport":
      // A shebang, pragmas and reference comments count only at the top.
      return insert(
        span.end || skip(/(?:#!.*|\s|\/\/.*|\/\*[^]*?\*\/)*/y, text, 0),
        "\n",
        ...code,
        "\n",
      );
  }
}

function skip(sticky: RegExp, text: string, from: number): number {
  sticky.lastIndex = from;
  return sticky.test(text) ? sticky.lastIndex : from;
}
