import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { Lines } from "./lines.js";
import type { Rewritten } from "./rewrite.js";

const inlineMap = /(?<=\n\/\/# sourceMappingURL=data:application\/json;base64,)[\w+/=]+(?=\s*$)/;

export interface SourceMap {
  version: number;
  names: string[];
  sources: string[];
  sourcesContent?: string[];
  mappings: string;
}

/** Maps each token of the user's that is in the rewritten text. Generated text maps to nothing. */
export function sourceMapOf(fileName: string, { text, original, pieces }: Rewritten): SourceMap {
  const [generated, source] = [new Lines(text), new Lines(original)];
  const lines: SourceMapSegment[][] = [];
  for (const { at, from, length } of pieces) {
    for (const { index } of text.slice(at, at + length).matchAll(/[\w$]+|\S/g)) {
      const [line, column] = generated.placeOf(at + index);
      (lines[line] ??= []).push([column, 0, ...source.placeOf(from + index)]);
    }
  }
  const mappings = encode(Array.from(lines, (segments) => segments ?? []));
  return { version: 3, names: [], sources: [fileName], sourcesContent: [original], mappings };
}

export function withInlineMap({ code, map }: { code: string; map?: SourceMap }): string {
  const encoded = map && Buffer.from(JSON.stringify(map)).toString("base64");
  return encoded ? `${code}\n//# sourceMappingURL=data:application/json;base64,${encoded}\n` : code;
}

/** Makes an output file of the `source` text refer to the user's own text instead. */
export function remapOutput(fileName: string, text: string, source: Rewritten): string {
  if (fileName.endsWith(".map")) return remap(text, source);
  if (!text.includes("base64,")) return text;
  return text.replace(inlineMap, (encoded) =>
    Buffer.from(remap(Buffer.from(encoded, "base64").toString(), source)).toString("base64"),
  );
}

function remap(json: string, source: Rewritten): string {
  const map = JSON.parse(json) as { mappings: string; sourcesContent?: string[] };
  const [from, to] = [new Lines(source.text), new Lines(source.original)];
  const lines = decode(map.mappings).map((segments) =>
    segments.flatMap((segment): SourceMapSegment[] => {
      const offset = segment.length > 1 ? from.offsetOf(segment[2]!, segment[3]!) : undefined;
      const original = offset === undefined ? undefined : source.toOriginal(offset);
      return original === undefined ? [] : [[segment[0], 0, ...to.placeOf(original)]];
    }),
  );
  const sourcesContent = map.sourcesContent && [source.original];
  return JSON.stringify({ ...map, mappings: encode(lines), sourcesContent });
}
