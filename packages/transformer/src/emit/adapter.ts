/**
 * Spells an adapter class. It has no constructor, since libraries that read a class's text would
 * take that for the user's:
 *
 *     (link) => class BoxAdapter extends link.Base {
 *       getName() { return this.$origin.name; }
 *     }
 */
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

/** A method's parameters, and its statements: the last one returns if any does. */
interface Body {
  readonly parameters?: string;
  readonly statements: readonly string[];
}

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
  const statements = [...(isLong ? ["const origin = this.$origin;"] : []), ...body.statements];
  let { parameters = "" } = body;
  // An accessor's parameter list is fixed by the language.
  if (form !== "method" && parameters === "...args") {
    statements.unshift(`const args = [${form === "set" ? "value" : ""}];`);
  }
  if (form === "get") parameters = "";
  if (form === "set" && /^$|args/.test(parameters)) parameters = "value";
  return `${form === "method" ? "" : `${form} `}${key(name)}(${parameters}) ${bodyOf(statements)}`;
}

/** One function serves all of a class's elements, and is told which member is meant. */
function emitElementMethod({ form, name, binding, cases }: Method, constants: Constants): string {
  const bodies = cases.map(({ step }) => emitStep(step, { binding, constants, origin: "origin" }));
  const arms = bodies.map(({ statements: [only = ""] }, at) => {
    const leave = only.startsWith("return ") ? "" : " break;";
    return `case ${cases[at]?.index}: ${only}${leave}`;
  });
  const own = bodies.find((body) => body.parameters)?.parameters;
  const parameters = ["origin", "index", ...(own ? [own] : [])].join(", ");
  const head = `${form === "method" ? key(name) : form}(${parameters})`;
  if (cases.length === 1) return `${head} ${bodyOf(bodies[0]!.statements)}`;

  const values = bodies.flatMap(
    ({ statements }) => /^return (.*);$/.exec(statements.join("\n"))?.[1] ?? [],
  );
  if (values.length !== cases.length || cases.length > mostCompared)
    return `${head} ${bodyOf([`switch (index) ${block(arms)}`])}`;
  const choices = values.map((value, at) =>
    at < values.length - 1 ? `index === ${cases[at]?.index} ? ${value} :` : value,
  );
  return `${head} ${bodyOf([`return ${choices.join(cases.length > 2 ? "\n  " : " ")};`])}`;
}

function bodyOf(statements: readonly string[]): string {
  const isShort = statements.length === 1 && !statements[0]?.includes("\n");
  return isShort ? `{ ${statements[0]} }` : block(statements);
}

function emitStep(step: Step, site: Site): Body {
  const parametersFor = (reads: readonly Read[]) =>
    reads.some(({ args }) => args === "positional" || args.some(({ kind }) => kind === "param"))
      ? "...args"
      : undefined;
  const keyOf = (entry: Keyed<unknown>, at: number) =>
    entry.key === undefined ? `${keysOf(site)}[${at}]` : literal(entry.key);

  switch (step.kind) {
    case "origin":
      return { statements: [`return ${site.origin};`] };
    case "member": {
      const statements = [`return ${emitRead(step.read, site)};`];
      return { parameters: parametersFor([step.read]), statements };
    }
    case "setter":
      return { parameters: "value", statements: [`${emitWrite(step.write, "value", site)};`] };
    case "callAll": {
      const results = step.reads.map((read) => emitRead(read, site)).join(", ");
      return { parameters: parametersFor(step.reads), statements: [`return [${results}];`] };
    }
    case "valuesOf": {
      const properties = step.entries.map((entry, at) => {
        const name = entry.key === undefined ? `[${keyOf(entry, at)}]` : key(entry.key);
        return `${name}: ${emitRead(entry.access, site)}`;
      });
      return { statements: [`return { ${properties.join(", ")} };`] };
    }
    case "eachOf":
      return {
        parameters: "visit",
        statements: step.entries.map(
          (entry, at) => `visit(${emitRead(entry.access, site)}, ${keyOf(entry, at)});`,
        ),
      };
    case "assignAll":
      return { parameters: "values", statements: emitAssignAll(step.entries, site) };
    case "prepared valuesOf": {
      const extra = extraOf(site.binding.signature, 0);
      return {
        parameters: extra.join(", "),
        statements: emitPreparedValuesOf(step.entries, site, extra),
      };
    }
    case "prepared assignAll": {
      const extra = extraOf(site.binding.signature, 1);
      return {
        parameters: ["values", ...extra].join(", "),
        statements: emitPreparedAssignAll(step.entries, site, extra),
      };
    }
    case "elements":
      return {
        statements: [`return ${emitElements(step.methods, site)}(${site.origin});`],
      };
  }
}

function keysOf({ binding, constants }: Site): string {
  return constants.name(["keys of", binding.name], `link.keys(${list(binding.path)})`);
}

function emitElementMembers(methods: readonly Method[], constants: Constants): string {
  const members = [...new Set(methods.map(({ name }) => name))].map((name) => {
    const halves = methods.filter((method) => method.name === name);
    const texts = halves.map((method) => `${emitElementMethod(method, constants)},`);
    return halves[0]?.form === "method" ? texts.join("") : `${key(name)}: ${block(texts)},`;
  });
  return block(members);
}

/** For a collection in a property or an element. Returns the name of the function that makes it. */
function emitElements(methods: readonly Method[], { binding, constants }: Site): string {
  const subject = binding.name.replace(/^get(?=[A-Z])/, "");
  const members = emitElementMembers(methods, constants);
  return constants.name(["collect", subject], `link.elements(${list(binding.path)}, ${members})`);
}
