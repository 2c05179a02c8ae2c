/** Adds the mend to an error of the compiler's, where a forgotten marker or binding is its cause. */
import { allBindings, type Binding } from "../../model/marker.js";
import { messages, Refusal } from "../../model/problems.js";
import { recognise } from "../annotations/decorators.js";
import { ancestorsOf } from "../program/bases.js";
import type { Reader } from "../program/reader.js";
import * as syntax from "../program/syntax.js";
import { getterOf, readMarker } from "./definition.js";
import { knownMarkers, type KnownMarker } from "./in-program.js";

const missingProperty = [2339, 2551, 2741, 2345, 2322, 2352, 2420];

const readOnlyProperty = 2540;

/** The compiler's errors name our types, which say what was expected and not how to write it. */
const misfitOptions: readonly [RegExp, string][] = [
  [/Type 'WrapperBuilder<.*' has no call signatures/, messages.notBound],
  [/(from|to|in) type 'ResultConversion</, messages.notResultConversion],
  [/(from|to|in) type 'ArgumentConversion</, messages.notArgumentConversion],
  [/(from|to|in) type 'ParameterFilter</, messages.notFilter],
  [
    /type '(string|AppliedAnnotation<.*)' is not assignable to parameter of type 'Annotation</,
    messages.notAnnotation,
  ],
];

/** `text` is the whole of a diagnostic's message. */
export function noteOnCompilerError(
  reader: Reader,
  code: number,
  text: string,
): string | undefined {
  if (code === readOnlyProperty) return missingSetter(reader, text);
  const mend = misfitOptions.find(([pattern]) => pattern.test(text))?.[1];
  if (mend || !missingProperty.includes(code)) return mend;
  if (/^Type '.*' is not assignable to type 'Slot<.*Refused</.test(text))
    return messages.notBinding();
  return classAsInterface(reader, text) ?? missingMarker(reader, text);
}

function classesNamed({ ts, compiler }: Reader, name: string | undefined) {
  return compiler
    .files()
    .flatMap((file) => syntax.classesIn(ts, file))
    .filter((node) => syntax.classNameOf(ts, node) === name);
}

function bindingsOf(reader: Reader, { type }: KnownMarker): readonly Binding[] {
  try {
    return readMarker(reader, type).bindings;
  } catch (error) {
    if (error instanceof Refusal) return [];
    throw error;
  }
}

function missingSetter(reader: Reader, text: string): string | undefined {
  const name = /^Cannot assign to '(.+)' because/.exec(text)?.[1];
  const lacksSetter = (binding: Binding) =>
    binding.name === name && binding.kind === "property" && binding.parts.length === 1;
  const marker = knownMarkers(reader).find((each) => bindingsOf(reader, each).some(lacksSetter));
  return marker && messages.noSetter(marker.name, name!);
}

function classAsInterface(reader: Reader, text: string): string | undefined {
  const name = /to parameter of type 'Bindings<([\w$]+)[<>].*NoInfer<Fit</.exec(text)?.[1];
  return name && classesNamed(reader, name).length > 0
    ? messages.classAsInterface(name)
    : undefined;
}

function missingMarker(reader: Reader, text: string): string | undefined {
  const { ts } = reader;
  const found = /Property '(.+?)' (?:does not exist on|is missing in) type '([\w$]+)[<']/.exec(
    text,
  );
  if (!found) return undefined;
  const [, getter, owner] = found;
  const markers = knownMarkers(reader).filter(({ type }) => getterOf(reader, type) === getter);
  if (markers.length === 0) return undefined;

  const written = classesNamed(reader, owner)
    .flatMap((node) => [node, ...ancestorsOf(reader, node)])
    .flatMap(syntax.decoratables)
    .flatMap((each) => syntax.decoratorsOf(ts, each))
    .map((decorator) => recognise(reader, decorator))
    .flatMap((each) => (each.kind === "annotation" ? each.parts.map(({ name }) => name) : []));
  const marker = markers.find((each) =>
    allBindings(bindingsOf(reader, each)).some(
      ({ annotation }) => annotation && written.includes(annotation),
    ),
  );
  return marker && messages.forgottenMarker(owner!, marker.name);
}
