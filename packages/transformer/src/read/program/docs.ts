/** Reads doc comments from the text, since hosts ask their compilers not to parse them. */
import type ts from "typescript";
import type { Reader } from "./reader.js";

/** The first description that any of the declarations has. Undefined without the `docs` option. */
export function docOf(reader: Reader, ...nodes: readonly ts.Node[]): string | undefined {
  if (!reader.docs) return undefined;
  return nodes.map((node) => sectionsOf(node)[0] || parameterDoc(reader, node)).find(Boolean);
}

function parameterDoc({ ts }: Reader, node: ts.Node): string | undefined {
  const { name } = node as ts.ParameterDeclaration;
  if (node.kind !== ts.SyntaxKind.Parameter || !ts.isIdentifier(name)) return undefined;
  for (const section of sectionsOf(node.parent).slice(1)) {
    const [, named, text] =
      /^@param\s+(?:\{.*?\}\s+)?\[?([^\s\]=]+)(?:=[^\]]*)?\]?\s*(?:-\s+)?([^]*)/.exec(section) ??
      [];
    if (named === name.text) return text || undefined;
  }
  return undefined;
}

/** The description, and then each block tag, of the last doc comment before a node. */
function sectionsOf(node: ts.Node): string[] {
  const trivia = node.getSourceFile().text.slice(node.pos, node.getStart());
  const comments = trivia.match(/\/\*[^]*?\*\/|\/\/.*/g) ?? [];
  const comment = comments.findLast((each) => /^\/\*\*[^/]/.test(each)) ?? "";
  const lines = comment.slice(3, -2).split(/\r\n?|\n/);
  return lines
    .map((line, at) => (at > 0 ? line.replace(/^\s*(\* ?)?/, "") : line).trimEnd())
    .join("\n")
    .split(/^\s*(?=@\w)|\s(?=@(?:param|returns?)\s)/m)
    .map((section, at) => (at === 0 && /^\s*@\w/.test(section) ? ["", section] : [section]))
    .flat()
    .map((section) => section.trim());
}
