/**
 * Spells an adapter class. It has no constructor, since libraries that read a class's text would
 * take that for the user's:
 *
 *     (link) => class BoxAdapter extends link.Base {
 *       getName() { return this.$origin.name; }
 *     }
 */
import { groupBy } from "../model/collections.js";
import type { AdapterPlan, Keyed, Method, Read, Step } from "../model/plan.js";
import { emitRead, emitWrite, type Site } from "./access.js";
import { Constants } from "./constants.js";
import {
  emitAssignAll,
  emitCreation,
  emitPreparedAssignAll,
  emitPreparedValuesOf,
  extraOf,
} from "./records.js";
import { block, camel, key, list, literal } from "./text.js";

/** What a method takes, and what it does: it returns one expression, or runs statements. */
type Body = { readonly parameters: readonly string[] | "all arguments" } & (
  | { readonly kind: "expression"; readonly value: string }
  | { readonly kind: "statements"; readonly statements: readonly string[] }
);

const returning = (value: string, parameters: Body["parameters"] = []): Body => ({
  kind: "expression",
  parameters,
  value,
});

const running = (statements: readonly string[], parameters: Body["parameters"]): Body => ({
  kind: "statements",
  parameters,
  statements,
});

const statementsOf = (body: Body) =>
  body.kind === "expression" ? [`return ${body.value};`] : body.statements;

const parametersOf = ({ parameters }: Body) =>
  parameters === "all arguments" ? ["...args"] : parameters;

/** Up to this many elements are told apart by comparisons, which are shorter than a `switch`. */
const mostCompared = 8;

export function emitAdapter(owner: string, { methods, creation }: AdapterPlan): string {
  const constants = new Constants();
  const members = methods.flatMap((method) => {
    const { step } = method.cases[0]!;
    if (step.kind !== "elements" || method.form !== "method") return emitMethod(method, constants);
    // The runtime adds the method that makes the collection, which is the same for every class.
    if (step.methods.length === 0) return [];
    return `static ${key(`$${method.name}`)} = ${emitElementMembers(step.methods, constants)};`;
  });
  if (creation) members.push(`static create = ${emitCreation(creation, constants)};`);
  const adapter = `class ${camel(owner, "Adapter")} extends link.Base ${block(members)}`;
  const { declarations } = constants;
  return `(link) => ${declarations.length ? block([...declarations, `return ${adapter};`]) : adapter}`;
}

function emitMethod({ form, name, binding, cases }: Method, constants: Constants): string {
  const step = cases[0]!.step;
  const isLong = "entries" in step || "reads" in step;
  const body = emitStep(step, { binding, constants, origin: isLong ? "origin" : "this.$origin" });
  const statements = [...(isLong ? ["const origin = this.$origin;"] : []), ...statementsOf(body)];
  if (form === "method")
    return `${key(name)}(${parametersOf(body).join(", ")}) ${bodyOf(statements)}`;

  // The language fixes an accessor's parameters: none for a getter, and one for a setter.
  const takesAll = body.parameters === "all arguments";
  const parameter = form === "get" ? "" : ((takesAll ? undefined : body.parameters[0]) ?? "value");
  const args = takesAll ? [`const args = [${parameter}];`] : [];
  return `${form} ${key(name)}(${parameter}) ${bodyOf([...args, ...statements])}`;
}

/** One function serves all of a class's elements, and is told which member is meant. */
function emitElementMethod({ form, name, binding, cases }: Method, constants: Constants): string {
  const arms = cases.map(({ index, step }) => ({
    index,
    body: emitStep(step, { binding, constants, origin: "origin" }),
  }));
  const own = arms.map(({ body }) => parametersOf(body)).find(({ length }) => length > 0) ?? [];
  const head = `${form === "method" ? key(name) : form}(${["origin", "index", ...own].join(", ")})`;
  return `${head} ${bodyOf(arms.length === 1 ? statementsOf(arms[0]!.body) : [emitChoice(arms)])}`;
}

/** The statement that runs the arm whose `index` is asked for. */
function emitChoice(arms: readonly { readonly index: number; readonly body: Body }[]): string {
  const choices = arms.flatMap(({ index, body }, at) => {
    if (body.kind !== "expression") return [];
    return at < arms.length - 1 ? `index === ${index} ? ${body.value} :` : body.value;
  });
  if (choices.length === arms.length && arms.length <= mostCompared) {
    return `return ${choices.join(arms.length > 2 ? "\n  " : " ")};`;
  }
  const cases = arms.map(({ index, body }) =>
    [
      `case ${index}:`,
      ...statementsOf(body),
      ...(body.kind === "expression" ? [] : ["break;"]),
    ].join(" "),
  );
  return `switch (index) ${block(cases)}`;
}

function bodyOf(statements: readonly string[]): string {
  const isShort = statements.length === 1 && !statements[0]?.includes("\n");
  return isShort ? `{ ${statements[0]} }` : block(statements);
}

function emitStep(step: Step, site: Site): Body {
  const parametersFor = (reads: readonly Read[]): Body["parameters"] =>
    reads.some(({ args }) => args === "positional" || args.some(({ kind }) => kind === "param"))
      ? "all arguments"
      : [];
  const keyOf = (entry: Keyed<unknown>, at: number) =>
    entry.key === undefined ? `${keysOf(site)}[${at}]` : literal(entry.key);

  switch (step.kind) {
    case "origin":
      return returning(site.origin);
    case "member":
      return returning(emitRead(step.read, site), parametersFor([step.read]));
    case "setter":
      return running([`${emitWrite(step.write, "value", site)};`], ["value"]);
    case "callAll": {
      const results = step.reads.map((read) => emitRead(read, site));
      return returning(`[${results.join(", ")}]`, parametersFor(step.reads));
    }
    case "valuesOf": {
      const properties = step.entries.map((entry, at) => {
        const name = entry.key === undefined ? `[${keyOf(entry, at)}]` : key(entry.key);
        return `${name}: ${emitRead(entry.access, site)}`;
      });
      return returning(`{ ${properties.join(", ")} }`);
    }
    case "eachOf": {
      const visits = step.entries.map(
        (entry, at) => `visit(${emitRead(entry.access, site)}, ${keyOf(entry, at)});`,
      );
      return running(visits, ["visit"]);
    }
    case "assignAll":
      return running(emitAssignAll(step.entries, site), ["values"]);
    case "prepared valuesOf": {
      const extra = extraOf(site.binding.signature, 0);
      return running(emitPreparedValuesOf(step.entries, site, extra), extra);
    }
    case "prepared assignAll": {
      const extra = extraOf(site.binding.signature, 1);
      return running(emitPreparedAssignAll(step.entries, site, extra), ["values", ...extra]);
    }
    case "elements":
      return returning(`${emitElements(step.methods, site)}(${site.origin})`);
  }
}

function keysOf({ binding, constants }: Site): string {
  return constants.name(["keys of", binding.name], `link.keys(${list(binding.path)})`);
}

function emitElementMembers(methods: readonly Method[], constants: Constants): string {
  const members = Array.from(
    groupBy(methods, ({ name }) => name),
    ([name, halves]) => {
      const texts = halves.map((method) => `${emitElementMethod(method, constants)},`);
      return halves[0]?.form === "method" ? texts.join("") : `${key(name)}: ${block(texts)},`;
    },
  );
  return block(members);
}

/** For a collection in a property or an element. Returns the name of the function that makes it. */
function emitElements(methods: readonly Method[], { binding, constants }: Site): string {
  const subject = binding.name.replace(/^get(?=[A-Z])/, "");
  const members = emitElementMembers(methods, constants);
  return constants.name(["collect", subject], `link.elements(${list(binding.path)}, ${members})`);
}
