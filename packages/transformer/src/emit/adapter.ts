/**
 * Spells an adapter class:
 *
 *     (link) => class BoxAdapter {
 *       constructor(origin) { this.$origin = origin; }
 *       getName() { return this.$origin.name; }
 *     }
 */
import type { AdapterPlan, Keyed, Method, Read, Step } from "../model/plan.js";
import { emitRead, emitWrite, type Site } from "./access.js";
import { Constants } from "./constants.js";
import { access, block, camel, key, list, literal } from "./text.js";

/** A method's parameters, and its statements: the last one returns if any does. */
interface Body {
  readonly parameters?: string;
  readonly statements: readonly string[];
}

export function emitAdapter(owner: string, { use, methods }: AdapterPlan): string {
  const constants = new Constants();
  const isDerived = use.marker.kind === "class";
  const adapter =
    `class ${camel(owner, "Adapter")} ${isDerived ? "extends link.Base " : ""}` +
    block([
      `constructor(origin) { ${isDerived ? "super(); " : ""}this.$origin = origin; }`,
      ...methods.map((method) => emitMethod(method, constants)),
    ]);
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
  const statements = cases.length === 1 ? bodies[0]!.statements : [`switch (index) ${block(arms)}`];
  const own = bodies.find((body) => body.parameters)?.parameters;
  const parameters = ["origin", "index", ...(own ? [own] : [])].join(", ");
  return `${form === "method" ? key(name) : form}(${parameters}) ${bodyOf(statements)}`;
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
    case "assignAll": {
      const hasOwn = site.constants.name(["hasOwn"], "link.hasOwn");
      return {
        parameters: "values",
        statements: step.entries.map((entry, at) => {
          const name = keyOf(entry, at);
          const value = `values${entry.key === undefined ? `[${name}]` : access(entry.key)}`;
          return `if (${hasOwn}(values, ${name})) ${emitWrite(entry.access, value, site)};`;
        }),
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

/** Declares the elements' members, and returns the name of the function that makes the collection. */
function emitElements(methods: readonly Method[], { binding, constants }: Site): string {
  const members = [...new Set(methods.map(({ name }) => name))].map((name) => {
    const halves = methods.filter((method) => method.name === name);
    const texts = halves.map((method) => `${emitElementMethod(method, constants)},`);
    return halves[0]?.form === "method" ? texts.join("") : `${key(name)}: ${block(texts)},`;
  });
  const subject = binding.name.replace(/^get(?=[A-Z])/, "");
  return constants.name(
    ["collect", subject],
    `link.elements(${list(binding.path)}, ${block(members)})`,
  );
}
