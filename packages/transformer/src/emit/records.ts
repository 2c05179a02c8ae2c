/**
 * Spells the bindings that take or make a whole record. Each member has a call of its own to the
 * function that the framework prepared for it, which lets an engine inline that function:
 *
 *     const valueOfId = prepareId ? prepareId(origin.id, extra0) : skip;
 */
import { groupBy } from "../model/collections.js";
import type { Creation, Keyed, Read, Target, Write } from "../model/plan.js";
import type { Signature } from "../model/types.js";
import { emitRead, emitWrite, type Site } from "./access.js";
import { Constants } from "./constants.js";
import { access, block, camel, key, list, literal } from "./text.js";

type Entry = Keyed<{ readonly target: Target } | undefined>;

/** Past this many keys, a record is copied instead of being tested for each. */
const mostTested = 32;

/** How generated code names what the runtime gives for one binding. */
interface Given {
  readonly of: (name: string) => string;
  readonly item: (name: "keys" | "prepared", at: number) => string;
}

/** The words that name what the runtime gives for one member: `keyOfId`, `prepareId`. */
function itemWords(name: "keys" | "prepared", target: Target | undefined): string[] {
  return [name === "keys" ? "key of" : "prepare", target?.member.name ?? ""];
}

/** Names a local for each member's value: `valueOfId`. A number keeps `id` and `#id` apart. */
function valueNames(targets: readonly (Target | undefined)[]): string[] {
  const names = targets.map((target) => camel("value of", target?.member.name ?? ""));
  const alike = groupBy(names, (name) => name);
  return names.map((name, at) => (alike.get(name)!.length > 1 ? `${name}$${at}` : name));
}

/** With `isPrepared`, the runtime first checks that the entries match the class's actual members. */
function givenTo(
  { binding, constants }: Site,
  entries: readonly Entry[],
  isPrepared: boolean,
): Given {
  const numbers = isPrepared
    ? `, ${list(entries.map(({ access }) => access?.target.number ?? -1))}`
    : "";
  const all = constants.name(["for", binding.name], `link.values(${list(binding.path)}${numbers})`);
  return {
    of: (name) => (name === "own" ? `${all}.own` : constants.name([name], `${all}.${name}`)),
    item: (name, at) =>
      constants.name(itemWords(name, entries[at]?.access?.target), `${all}.${name}[${at}]`),
  };
}

/**
 * Names the wrapper method's parameters after the first `taken`. An engine does not inline a call
 * that spreads, so they are spread only where their number may vary.
 */
export function extraOf({ parameters }: Signature, taken: number): string[] {
  if (parameters.some(({ optional }) => optional)) return ["...extra"];
  return parameters.slice(taken).map((_, at) => `extra${at}`);
}

const passing = (extra: readonly string[]) => extra.map((name) => `, ${name}`).join("");

const keyOf = ({ key: known }: Keyed<unknown>, at: number, given: Given) =>
  known === undefined ? given.item("keys", at) : literal(known);

const under = (holder: string, entry: Keyed<unknown>, at: number, given: Given) =>
  holder + (entry.key === undefined ? `[${keyOf(entry, at, given)}]` : access(entry.key));

/** Spells a statement after which `in` finds only the record's own keys, at a fraction of the cost of `Object.hasOwn`. */
function ownKeysOnly(entries: readonly Keyed<unknown>[], given: Given): string {
  const root = given.of("root");
  const tests = entries.map((entry, at) => `${keyOf(entry, at, given)} in ${root}`);
  const isShadowed = entries.length > mostTested ? "true" : tests.join(" || ") || "false";
  return `values = ${given.of("own")}(values, values?.constructor, ${isShadowed});`;
}

export function emitAssignAll(entries: readonly Keyed<Write>[], site: Site): string[] {
  const given = givenTo(site, entries, false);
  const writes = entries.map(
    (entry, at) =>
      `if (${keyOf(entry, at, given)} in values) ${emitWrite(entry.access, under("values", entry, at, given), site)};`,
  );
  return [ownKeysOnly(entries, given), ...writes];
}

export function emitPreparedAssignAll(
  entries: readonly Keyed<Write | undefined>[],
  site: Site,
  extra: readonly string[],
): string[] {
  const given = givenTo(site, entries, true);
  const passed = passing(extra);
  const writes = entries.flatMap((entry, at) => {
    if (!entry.access) return [];
    const prepared = given.item("prepared", at);
    const value = `(value = ${prepared}(${under("values", entry, at, given)}${passed}))`;
    const test = `${prepared} && ${keyOf(entry, at, given)} in values && ${value} !== ${given.of("skip")}`;
    return `if (${test}) ${emitWrite(entry.access, "value", site)};`;
  });
  return [ownKeysOnly(entries, given), "let value;", ...writes];
}

export function emitPreparedValuesOf(
  entries: readonly Keyed<Read | undefined>[],
  site: Site,
  extra: readonly string[],
): string[] {
  const given = givenTo(site, entries, true);
  const passed = passing(extra);
  const skip = given.of("skip");
  const local = valueNames(entries.map((entry) => entry.access?.target));
  const present = entries.flatMap((entry, at) =>
    entry.access ? [{ entry, read: entry.access, at }] : [],
  );
  const reads = present.map(({ read, at }) => {
    const prepared = given.item("prepared", at);
    return `const ${local[at]} = ${prepared} ? ${prepared}(${emitRead(read, site)}${passed}) : ${skip};`;
  });
  const properties = present.map(
    ({ entry, at }) =>
      `${entry.key === undefined ? `[${keyOf(entry, at, given)}]` : key(entry.key)}: ${local[at]}`,
  );
  // A literal is made in one step, so it serves wherever nothing is left out.
  const isWhole = present.map(({ at }) => `${local[at]} !== ${skip}`).join(" && ");
  return [
    ...reads,
    ...(isWhole && present.length <= mostTested
      ? [`if (${isWhole}) return { ${properties.join(", ")} };`]
      : []),
    "const values = {};",
    ...present.map(
      ({ entry, at }) =>
        `if (${local[at]} !== ${skip}) ${under("values", entry, at, given)} = ${local[at]};`,
    ),
    "return values;",
  ];
}

export function emitCreation(
  { binding, entries, parameters }: Creation,
  constants: Constants,
): string {
  const site: Site = { binding, constants, origin: "origin" };
  const locals = new Constants();
  const local = valueNames(entries.map((entry) => entry.access));
  const given: Given = {
    of: (name) => name,
    item: (name, at) => locals.name(itemWords(name, entries[at]?.access), `${name}[${at}]`),
  };
  const reads = entries.flatMap((entry, at) => {
    if (!entry.access) return [];
    const [name, prepared] = [keyOf(entry, at, given), given.item("prepared", at)];
    const value = `${name} in root ? read(values, ${name}) : ${under("values", entry, at, given)}`;
    return `const ${local[at]} = ${prepared} ? ${prepared}(${value}, extra) : skip;`;
  });
  const args = parameters
    .slice(0, parameters.findLastIndex(({ entry }) => entry >= 0) + 1)
    .map(({ entry }) =>
      entry < 0 ? "undefined" : `${local[entry]} === skip ? undefined : ${local[entry]}`,
    );
  const writes = entries.flatMap(({ access: target }, at) => {
    if (!target || parameters.some(({ entry }) => entry === at)) return [];
    const operation = target.member.kind === "field" ? "initialise" : "write";
    return `if (${local[at]} !== skip) ${emitWrite({ target, conversion: undefined }, local[at]!, site, operation)};`;
  });
  const create = block([
    `if (typeof values !== "object" || values === null) check(values);`,
    ...reads,
    `const origin = new Owner(${args.join(", ")});`,
    ...writes,
    "return origin;",
  ]);
  const body = [...locals.declarations, `return (values, extra) => ${create};`];
  return block([
    `members: ${list(entries.map(({ access: target }) => target?.number ?? -1))},`,
    `parameters: ${list(parameters.map(({ name }) => name))},`,
    `make(Owner, { keys, prepared, skip, root, read, check }) ${block(body)},`,
  ]);
}
