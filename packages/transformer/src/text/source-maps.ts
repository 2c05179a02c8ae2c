import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { Lines } from "./lines.js";
import type { Rewritten } from "./rewrite.js";

const inlineMap = /(?<=\n\/\/# sourceMappingURL=data:application\/json;base64,)[\w+/=]+(?=\s*$)/;

/** Makes an output file of the `source` text refer to the user's own text instead. */
export function remapOutput(fileName: string, text: string, source: Rewritten): string {
  if (fileName.endsWith(".map")) return remap(text, source);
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
