/** Tells a marker with `onCreate` when construction ends, and leaves the signature as it is. */
import { nameIn, type OriginClass } from "../model/origin-class.js";
import { hint, type Code, type Edit } from "../model/source.js";
import { freeName, join } from "./text.js";

export function emitOnCreate({ markers, syntax, id }: OriginClass): Edit[] {
  const { body: span, text, ownConstructor: own } = syntax;
  const references = markers.flatMap(({ marker, reference }) =>
    marker.hasOnCreate && reference ? [reference.code] : [],
  );
  if (references.length === 0) return [];
  const tell = (made: string) =>
    join(
      references.map((code) => [...code, `.$constructed(${made}, "${id}")`]),
      ", ",
    );
  const hook = freeName("#created", text);
  // The last field is initialised last, and adds no constructor for others to find.
  if (!own) return [{ kind: "appendMembers", span, code: [`${hook} = (`, ...tell("this"), ");"] }];

  const isShadowed = references.some((code) => own.names.has(nameIn(syntax, code).split(".")[0]!));
  const end = (made: string): Code =>
    isShadowed ? [`this.${hook}(${made});`] : [...tell(made), ";"];
  const edits: Edit[] = isShadowed
    ? [{ kind: "appendMembers", span, code: [hint, `${hook}(made) { `, ...tell("made"), "; }"] }]
    : [];
  if (!own.hasOtherExits)
    return [...edits, { kind: "appendStatement", span: own.body, code: end("this") }];

  const [made, threw] = [freeName("made", text), freeName("threw", text)];
  const isObject = `typeof ${made} === "function" || typeof ${made} === "object" && ${made}`;
  return [
    ...edits,
    ...own.returns.map(({ span: statement, value }): Edit =>
      value
        ? { kind: "replaceExpression", span: value, code: [`${made} = (`, value, ")"] }
        : { kind: "replaceStatement", span: statement, code: [`return ${made} = void 0;`] },
    ),
    {
      kind: "wrapInTry",
      span: own.body,
      head: `let ${made}, ${threw};`,
      code: [
        `catch (error) { ${threw} = true; throw error; } finally { if (!${threw}) `,
        ...end(`${isObject} ? ${made} : this`),
        " }",
      ],
    },
  ];
}
