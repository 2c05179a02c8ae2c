/** Finds the markers that the program declares at the top of its files. */
import type ts from "typescript";
import type { Type } from "../../model/types.js";
import { isMarker } from "../annotations/decorators.js";
import { perReader, type Reader } from "../program/reader.js";

export interface KnownMarker {
  readonly name: string;
  readonly type: Type;
}

/** Variables that look as if they could be markers, found without the checker. */
const lookAlikes = perReader(({ ts, compiler }, _: void) =>
  compiler
    .files()
    .filter(({ text }) => /\.bind\(|wrapper\.from|Marker</.test(text))
    .flatMap((file) => [...file.statements].filter((each) => ts.isVariableStatement(each)))
    .flatMap(({ declarationList }) => [...declarationList.declarations])
    .filter(({ type, initializer }) =>
      initializer ? ts.isCallExpression(initializer) : type?.getText().includes("Marker<"),
    )
    .flatMap(({ name }): ts.Identifier[] => (ts.isIdentifier(name) ? [name] : [])),
);

/** All of them, or those of one name. */
export function knownMarkers(reader: Reader, wanted?: string): KnownMarker[] {
  return lookAlikes(reader, undefined)
    .filter(({ text }) => wanted === undefined || text === wanted)
    .map((node) => ({ name: node.text, type: reader.types.at(node) }))
    .filter(({ type }) => isMarker(reader, type));
}
