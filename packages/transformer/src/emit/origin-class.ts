/**
 * Turns a class and its plans into edits. The decorators go, and two methods come, neither of which
 * runs as the class is defined:
 *
 *     @Marker class Box { @Label name = "box"; }
 *
 *     class Box {
 *       #wrapper;
 *       name = "box";
 *       getWrapper() { .. }
 *       static $wrapsmith(layer) { layer.field("name", "string", Label); layer.marker(Marker, ..); }
 *     }
 */
import { memo } from "../model/memo.js";
import { hasMembers, nameIn, type OriginClass, type OurDecorator } from "../model/origin-class.js";
import type { AdapterPlan, ParameterFacts } from "../model/plan.js";
import { isError, messages, Refusal } from "../model/problems.js";
import { hint, type Code, type Edit, type NamespaceImport, type Span } from "../model/source.js";
import { emitAdapter } from "./adapter.js";
import { emitCodec } from "./codec.js";
import { Description } from "./description.js";
import { emitOnCreate } from "./on-create.js";
import { ShapeTable } from "./shapes.js";
import { camel, freeName, join, key, literal } from "./text.js";

/** It only adds to contract 2, so the runtime's `compiled/contract-2.ts` describes both. */
const contract = 3;

/** What the classes of one file share. */
export interface FileOutput {
  readonly hasNativePrivateFields: boolean;
  /** The shapes at the top level. */
  readonly shapes: ShapeTable;
  /** By the list of statements that a class is in. */
  readonly shared: (list: number) => { readonly shapes: ShapeTable; readonly guarded: Set<string> };
}

export function fileOutput(text: string, hasNativePrivateFields: boolean): FileOutput {
  let prefix = "shape$";
  while (text.includes(prefix)) prefix += "$";
  let count = 0;
  const nextName = () => `${prefix}${++count}`;
  const shared = memo((_list: number) => ({
    shapes: new ShapeTable(nextName),
    guarded: new Set<string>(),
  }));
  return { hasNativePrivateFields, shapes: new ShapeTable(nextName), shared };
}

export function emitClass(
  origin: OriginClass,
  plans: readonly AdapterPlan[],
  facts: ParameterFacts,
  file: FileOutput,
): Edit[] {
  const { syntax } = origin;
  const edits = syntax.decorators.flatMap(decoratorEdits);
  const references = origin.markers.flatMap(({ reference }) => reference ?? []);
  if (references.length + origin.tags.length === 0 && !hasMembers(origin) && !origin.parameters)
    return edits;

  const { shapes, guarded } = file.shared(syntax.statement.list);
  const layer = freeName("layer", syntax.text);
  const description = new Description(origin, layer, { top: file.shapes, local: shapes }, facts);
  const statements = [
    ...description.statements(),
    ...plans
      .map((plan) => markerArguments(origin, plan))
      .flatMap((args) => (args ? [description.call("marker", args)] : [])),
  ];
  const { fields, getters } = emitGetters(origin, file.hasNativePrivateFields);
  const method: Code = [
    hint,
    `static $wrapsmith(${layer}) {\n`,
    ...join(
      statements.map((each) => ["  ", ...each]),
      "\n",
    ),
    "\n}",
  ];

  const codecs = plans.flatMap(({ codec, problems }) =>
    codec && !problems.some(isError) ? emitCodec(codec) : [],
  );

  const entries =
    references.length > 0
      ? references.map(({ code }) => code)
      : syntax.entry
        ? [[syntax.entry]]
        : [];
  const registration = emitRegistration(origin, entries[0], description.captured);
  // An older runtime would see a class with no members. This call makes it say to upgrade.
  const guards = entries
    .slice(registration ? 1 : 0)
    .filter(
      (entry) =>
        !syntax.statement.isDeclaration ||
        (!guarded.has(nameIn(syntax, entry)) && guarded.add(nameIn(syntax, entry))),
    )
    .map((entry): Code => [...entry, `.$compiled(${contract}, { name: "A class" });`]);
  const inside = [
    ...(registration ? [registration] : []),
    ...(syntax.statement.isDeclaration ? [] : guards),
  ];
  const block: Code[] = inside.length > 0 ? [["static { ", hint, ...join(inside, " "), " }"]] : [];
  const [local, top] = [shapes.flush(), file.shapes.flush()];
  const imports = [...local.imports, ...top.imports];
  const { body, statement, topStatement, registersLast } = syntax;
  const isAtTop = statement.start === topStatement.start;
  const beside = [
    ...(statement.isDeclaration ? guards : []),
    local.declarations,
    isAtTop ? top.declarations : [],
  ];
  const insert = (
    kind: "prependMembers" | "appendMembers" | "addStatements",
    given: readonly Code[],
    { start, end }: Span = body,
  ): Edit[] => {
    const parts = given.filter(({ length }) => length > 0);
    return parts.length > 0 ? [{ kind, span: { start, end }, code: join(parts, "\n") }] : [];
  };
  return [
    ...edits,
    ...insert("prependMembers", [...fields, ...(registersLast ? [] : block)]),
    ...insert("appendMembers", [...getters, method, ...codecs, ...(registersLast ? block : [])]),
    ...keyEdits(origin, entries[0]),
    ...emitOnCreate(origin),
    ...insert("addStatements", beside, statement),
    ...insert("addStatements", isAtTop ? [] : [top.declarations], topStatement),
    ...[...references.flatMap((each) => each.import ?? []), ...description.imports, ...imports].map(
      importEdit,
    ),
  ];
}

function decoratorEdits({ span, expression, fate, standIn, separate }: OurDecorator): Edit[] {
  if (fate === "kept") return [];
  if (!standIn) return [{ kind: "eraseDecorator", span, separate }];
  const code = standIn === "check" ? ["(", expression, ".$decorated)"] : ["(() => {})"];
  return [{ kind: "replaceExpression", span: expression, code }];
}

/** Undefined where the class adds nothing to the adapter of the base that it has the marker from. */
function markerArguments(origin: OriginClass, plan: AdapterPlan): Code[] | undefined {
  const { marker, reference, isLenient } = plan.use;
  const error = plan.problems.find(isError);
  if (!reference && !error && !hasMembers(origin) && !origin.parameters) return undefined;
  // The JSON entry finds a class's faults itself, and needs no adapter.
  if (marker.isJson) return reference && [reference.code];
  const adapter = error
    ? `(link) => link.refuse(${error.code}, ${literal(error.text)})`
    : marker.kind !== "function" && emitAdapter(origin.name, plan);
  const isLazy = isLenient || !!error;
  return [
    reference?.code ?? [literal(marker.getter)],
    ...(adapter ? [[{ closed: adapter }]] : isLazy ? [["undefined"]] : []),
    ...(isLazy ? [["true"]] : []),
  ];
}

/** A marker that a base has too is served by the base's getter and field. */
function emitGetters({ markers, syntax }: OriginClass, hasNativePrivateFields: boolean) {
  const [fields, getters] = [[] as Code[], [] as Code[]];
  let taken = `${syntax.text} #constructor`;
  for (const { marker, reference, isInherited } of markers) {
    if (!reference || isInherited) continue;
    const { code } = reference;
    const field = freeName(
      `#${camel(marker.getter.replace(/^get([A-Z])/, (_, first: string) => first.toLowerCase()))}`,
      taken,
    );
    const stored = [
      `${field} in this ? this.${field} ??= new (`,
      ...code,
      ".$adapter(this))(this) : ",
    ];
    // Nothing wraps an object to encode it, so a `@Json` class does without the field.
    const isStored = hasNativePrivateFields && !marker.isJson;
    const value = [...(isStored ? stored : []), ...code, ".$detached(this)"];
    getters.push([hint, `${key(marker.getter)}() { return `, ...value, "; }"]);
    if (isStored) fields.push([`${field};`]);
    taken += ` ${field}`;
  }
  return { fields, getters };
}

/** The call that hands captured values over, or checks the class, as it is defined. Most need none. */
function emitRegistration(
  origin: OriginClass,
  entry: Code | undefined,
  captured: readonly OurDecorator[],
): Code | undefined {
  const { self, capturedKeys, staysDecorated, mayBeReplaced } = origin.syntax;
  const hasValues = captured.length + capturedKeys.size > 0;
  const isUnchecked = origin.markers.length > 0 && (hasValues || origin.isOpen);
  const isNeeded =
    hasValues ||
    isUnchecked ||
    mayBeReplaced ||
    origin.markers.some(({ isDisplaced }) => isDisplaced);
  if (!isNeeded || (!entry && captured.length === 0)) return undefined;

  const values: Code = [
    "[",
    ...join(
      captured.map(({ expression }) => [expression]),
      ", ",
    ),
    "]",
  ];
  const count = capturedKeys.size > 0 ? `, ${capturedKeys.size}` : "";
  const check = isUnchecked && !staysDecorated ? ".check()" : "";
  if (entry)
    return [
      ...entry,
      `.$compiled(${contract}, ${self}`,
      ...(hasValues ? [", ", ...values] : []),
      `${count})${check};`,
    ];
  // Every annotation comes from a call, which must not run twice; its result has the entry too.
  return [`((tags) => tags[0].$compiled(${contract}, ${self}, tags)${check})(`, ...values, ");"];
}

function keyEdits({ members, syntax }: OriginClass, entry: Code | undefined): Edit[] {
  return members.flatMap(({ name, span, computed }): Edit[] => {
    if (!computed || !syntax.capturedKeys.has(computed.start)) return [];
    if (entry)
      return [
        {
          kind: "replaceExpression",
          span: computed,
          code: [...entry, ".$compiled.key((", computed, "))"],
        },
      ];
    const mend = "Mark the class, or use one annotation by its name";
    throw new Refusal(messages.misplaced(`The key of ${name} cannot be captured`, mend), span);
  });
}

function importEdit({ alias, specifier, after }: NamespaceImport): Edit {
  const code = [`import * as ${alias} from ${literal(specifier)};`];
  return { kind: "addImport", span: { start: after, end: after }, code };
}
