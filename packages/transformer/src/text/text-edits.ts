/** Applies injections and edits to text, for compilers whose trees we cannot change. */
import type { Code, Edit, Injection, Span } from "../model/source.js";
import { isSpan, textOf } from "../model/source.js";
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
 * `whole` component file in which that text has the same positions. `keepsLines` is for a tool that
 * reads no source map: each of the user's lines then keeps its number.
 */
export function withEdits(
  typed: Rewritten,
  edits: readonly Edit[],
  {
    whole = typed.original,
    keepsLines = false,
  }: { whole?: string | undefined; keepsLines?: boolean } = {},
): Rewritten {
  const back = ({ start, end }: Span): Span => ({
    start: typed.nearestOriginal(start),
    end: typed.nearestOriginal(end),
  });
  const replacements = edits.flatMap((edit) => {
    const code = "code" in edit ? edit.code.map((it) => (isSpan(it) ? back(it) : it)) : [];
    const span = back(edit.span);
    if (keepsLines) return onSameLines(typed.original, edit, span, code);
    return replacementsFor(typed.original, edit, span, code);
  });
  return new Rewritten(whole, replacements);
}

function onSameLines(text: string, edit: Edit, span: Span, code: Code): Replacement[] {
  const flat = (part: Code[number]) => {
    if (isSpan(part)) return part;
    return part === "\n" ? "; " : textOf(part).replace(/\n\s*/g, " ");
  };
  return replacementsFor(
    text,
    edit,
    span,
    code.map((part) => (part === "\n" ? " " : part)),
  ).map((each) => {
    const lost =
      edit.kind === "eraseDecorator" ? text.slice(each.start, each.end).replace(/[^\n]/g, "") : "";
    return { ...each, code: [...each.code.map(flat), lost] };
  });
}

function replacementsFor(text: string, edit: Edit, span: Span, code: Code): Replacement[] {
  const indented = code.map((part) => {
    if (isSpan(part)) return part;
    return typeof part === "string" ? part : part.closed.replaceAll("\n", "\n  ");
  });
  switch (edit.kind) {
    case "eraseDecorator":
      // A line break that is left behind could end a `return` early.
      return [{ ...span, end: skip(/\s*/y, text, span.end), code: edit.separate ? [";"] : [] }];
    case "replaceExpression":
    case "replaceStatement":
      return [{ ...span, code }];
    case "wrapInTry":
      return [
        insert(span.start + 1, ` ${edit.head} try {`),
        insert(span.end - 1, "} ", ...code, " "),
      ];
    case "prependMembers":
      return [insert(span.start, "\n", ...indented, "\n")];
    case "appendMembers":
    case "appendStatement":
      return [insert(span.end - 1, "\n", ...indented, "\n")];
    case "addStatements":
      return [insert(span.end, "\n", ...code, "\n")];
    case "addImport":
      // A shebang, pragmas and reference comments count only at the top.
      return [
        insert(
          span.end || skip(/(?:#!.*|\s|\/\/.*|\/\*[^]*?\*\/)*/y, text, 0),
          "\n",
          ...code,
          "\n",
        ),
      ];
  }
}

function skip(sticky: RegExp, text: string, from: number): number {
  sticky.lastIndex = from;
  return sticky.test(text) ? sticky.lastIndex : from;
}
