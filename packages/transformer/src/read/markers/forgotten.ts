/** Explains the compiler's "Property 'getWrapper' does not exist", where a marker is missing. */
import { allBindings } from "../../model/marker.js";
import { messages, Refusal } from "../../model/problems.js";
import { recognise } from "../annotations/decorators.js";
import { ancestorsOf } from "../program/bases.js";
import type { Reader } from "../program/reader.js";
import * as syntax from "../program/syntax.js";
import { getterOf, readMarker } from "./definition.js";
import { knownMarkers } from "./in-program.js";

const missingProperty = [2339, 2551, 2741, 2345, 2322, 2352, 2420];

/** `text` is the whole of a diagnostic's message. */
export function forgottenMarkerNote(
  reader: Reader,
  code: number,
  text: string,
): string | undefined {
  const { ts, compiler } = reader;
  const found = /Property '(.+?)' (?:does not exist on|is missing in) type '([\w$]+)[<']/.exec(
    text,
  );
  if (!found || !missingProperty.includes(code)) return undefined;
  const [, getter, owner] = found;
  const markers = knownMarkers(reader).filter(({ type }) => getterOf(reader, type) === getter);
  if (markers.length === 0) return undefined;

  const written = compiler
    .files()
    .flatMap((file) => syntax.classesIn(ts, file))
    .filter((node) => syntax.classNameOf(ts, node) === owner)
    .flatMap((node) => [node, ...ancestorsOf(reader, node)])
    .flatMap(syntax.decoratables)
    .flatMap((each) => syntax.decoratorsOf(ts, each))
    .map((decorator) => recognise(reader, decorator))
    .flatMap((each) => (each.kind === "annotation" ? each.parts.map(({ name }) => name) : []));
  const marker = markers.find(({ type }) => {
    try {
      const { bindings } = readMarker(reader, type);
      return allBindings(bindings).some(
        ({ annotation }) => annotation && written.includes(annotation),
      );
    } catch (error) {
      if (error instanceof Refusal) return false;
      throw error;
    }
  });
  return marker && messages.forgottenMarker(owner!, marker.name);
}
