/** Turns a class and its plans into edits: decorators out, one static block in. */
import { hasMembers, type Member, type OriginClass } from "../model/origin-class.js";
import type { AdapterPlan } from "../model/plan.js";
import { isError, messages, Refusal } from "../model/problems.js";
import type { Code, Edit, NamespaceImport } from "../model/source.js";
import { emitAdapter } from "./adapter.js";
import { emitMember, join, record } from "./members.js";
import { block, camel, list, literal } from "./text.js";

/** The version of the runtime's `compiled/contract.ts` that this output is written for. */
const contract = 1;

export function emitClass(
  origin: OriginClass,
  plans: readonly AdapterPlan[],
  hasNativePrivateFields: boolean,
): Edit[] {
  const { syntax } = origin;
  const erasures = syntax.erased.map((each): Edit => ({ kind: "eraseDecorator", ...each }));
  const markers = origin.markers.flatMap(({ reference }) => (reference ? [reference.code] : []));
  if (markers.length === 0 && !hasMembers(origin)) return erasures;

  const taken = new Set(syntax.hiddenNames);
  const fields = plans.map(({ use }) =>
    hasNativePrivateFields && !use.isInherited ? freeName(use.marker.getter, taken) : undefined,
  );
  const computed = origin.members.filter((member) => member.computed).sort(inSourceOrder);
  const description = describe(origin, computed, [
    ...plans.map((plan, at) => emitMarker(origin, plan, fields[at])),
  ]);

  const entry = syntax.entry ? [syntax.entry] : markers[0];
  if (!entry && computed[0]) {
    const mend = "Mark the class, or use one annotation by its name";
    const reason = messages.misplaced(`The key of ${computed[0].name} cannot be captured`, mend);
    throw new Refusal(reason, computed[0].span);
  }
  const registration: Code = ["static {\n", ...register(origin, entry, description), "\n}"];
  const declarations = fields.flatMap((field) => (field ? [`${field};\n`] : []));
  const { body: span, registersLast } = syntax;

  return [
    ...erasures,
    {
      kind: "prependMembers",
      span,
      code: [...declarations, ...(registersLast ? [] : registration)],
    },
    ...(registersLast ? [{ kind: "appendMembers", span, code: registration } as const] : []),
    ...computed.flatMap(({ computed: key }): Edit[] =>
      key && entry
        ? [
            {
              kind: "replaceExpression",
              span: key,
              code: [...entry, ".$compiled.key((", key, "))"],
            },
          ]
        : [],
    ),
    ...constructorEdits(origin),
    ...importsOf(origin).map(importEdit),
  ];
}

const inSourceOrder = (a: Member, b: Member) => a.span.start - b.span.start;

function describe(
  origin: OriginClass,
  computed: readonly Member[],
  markers: readonly Code[],
): Code {
  const keyIndexes = new Map(computed.map((member, index) => [member, index]));
  const table = (members: readonly Member[]): Code => {
    // As they are written, so that annotations' arguments are evaluated in that order.
    const rows = members
      .toSorted(inSourceOrder)
      .map((member) => emitMember(member, keyIndexes.get(member)));
    return ["[\n", ...join(rows, ",\n"), "\n]"];
  };
  return record(
    [
      `id: "${origin.id}"`,
      origin.after && `after: "${origin.after}"`,
      origin.spellings.length > 0 && `spellings: ${list(origin.spellings)}`,
      origin.borrowed.length > 0 && ["borrowed: [", ...join(origin.borrowed.map(table), ", "), "]"],
      origin.members.length > 0 && ["members: ", ...table(origin.members)],
      markers.length > 0 && ["markers: [", ...join(markers, ", "), "]"],
    ],
    true,
  );
}

/** Reaches the runtime through something that the user already wrote, so that no import is added. */
function register(origin: OriginClass, entry: Code | undefined, description: Code): Code {
  const { self } = origin.syntax;
  if (entry) return [...entry, `.$compiled(${contract}, ${self}, `, ...description, ");"];
  const rows = origin.members.toSorted(inSourceOrder);
  const member = rows.findIndex(({ tags }) => tags.some(({ code }) => code.length === 1));
  if (member < 0) {
    const inherited = `${self}[globalThis.Symbol.for("wrapsmith.compiled")]`;
    return [`${inherited}(${contract}, ${self}, `, ...description, ");"];
  }
  // Every annotation comes from a call, which must not run twice; its result has the entry too.
  const tag = rows[member]?.tags.findIndex(({ code }) => code.length === 1);
  const call = `it.members[${member}].tags[${tag}].$compiled(${contract}, ${self}, it)`;
  return [`((it) => ${call})(`, ...description, ");"];
}

function emitMarker(origin: OriginClass, plan: AdapterPlan, field: string | undefined): Code {
  const { marker, reference, isLenient } = plan.use;
  const error = plan.problems.find(isError);
  const adapter = error
    ? `(link) => link.refuse(${error.code}, ${literal(error.text)})`
    : marker.kind !== "function" && emitAdapter(origin.name, plan);
  return record(
    [
      ["marker: ", ...(reference?.code ?? [literal(marker.getter)])],
      (isLenient || !!error) && "lazy: true",
      adapter && ["adapter: ", { closed: adapter }],
      field && ["getter: ", { closed: `(site) => ${emitGetter(marker.getter, field)}` }],
    ],
    true,
  );
}

function emitGetter(name: string, field: string): string {
  const create = "this.constructor === site.owner ? new site.Adapter(this) : site.create(this)";
  // A name with a capital in it is no keyword.
  const label = /^[a-z]+$/.test(camel(name)) ? camel("get", name) : camel(name);
  return `function ${label}() ${block([
    `if (!(${field} in this)) return site.detached(this);`,
    `return this.${field} ??= ${create};`,
  ])}`;
}

function freeName(getter: string, taken: Set<string>): string {
  let name = `#${camel(getter.replace(/^get([A-Z])/, (_, first: string) => first.toLowerCase()))}`;
  while (taken.has(name) || name === "#constructor") name += "_";
  taken.add(name);
  return name;
}

/** A marker with `onCreate` is told when the constructor ends, by whichever way it does. */
function constructorEdits({ markers, syntax, id }: OriginClass): Edit[] {
  const code = markers.flatMap(({ marker, reference }) =>
    marker.hasOnCreate && reference ? [...reference.code, `.$constructed(this, "${id}"); `] : [],
  );
  if (code.length === 0) return [];
  if (!syntax.constructorBody) {
    const head = syntax.isDerived ? "constructor(...args) { super(...args); " : "constructor() { ";
    return [{ kind: "appendMembers", span: syntax.body, code: [head, ...code, "}"] }];
  }
  return [
    { kind: "appendStatement", span: syntax.constructorBody, code },
    ...syntax.bareReturns.map((span): Edit => ({
      kind: "replaceStatement",
      span,
      code: ["{ ", ...code, "return; }"],
    })),
  ];
}

function importsOf({ markers, members }: OriginClass): NamespaceImport[] {
  const types = members.flatMap(({ declared, parameters }) => [
    declared,
    ...parameters.map((parameter) => parameter.declared),
  ]);
  return [...markers, ...types].flatMap(({ reference }) => reference?.import ?? []);
}

function importEdit({ alias, specifier, after }: NamespaceImport): Edit {
  const code = [`import * as ${alias} from ${literal(specifier)};`];
  return { kind: "addImport", span: { start: after, end: after }, code };
}
