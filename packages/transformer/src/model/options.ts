import { messages, type ProjectProblem } from "./problems.js";
import type { SelectRule } from "./public-types.js";

export interface Settings {
  readonly rules: readonly SelectRule[];
  /** Whether descriptions hold doc comments. */
  readonly docs: boolean;
  readonly problems: readonly ProjectProblem[];
}

type Entry = Readonly<Record<string, unknown>>;

/** ts-patch and tsserver read these from the same entry. */
const hostKeys = [
  ...["transform", "transformProgram", "name", "type", "import", "isEsm", "tsConfig"],
  ...["resolvePathAliases", "after", "afterDeclarations"],
];
const criteria = ["implements", "extends", "name", "file", "predicate"];

const isRecord = (value: unknown): value is Entry =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const isText = (value: unknown): value is string => typeof value === "string" && value !== "";
const isExport = (value: unknown) =>
  isRecord(value) && isText(value.module) && isText(value.export);

/** The modules that the rules name. */
export function modulesOf(rules: readonly SelectRule[]): string[] {
  const named = rules.flatMap((rule) => [rule.marker, rule.implements, rule.extends]);
  return [...new Set(named.flatMap((each) => (typeof each === "object" ? each.module : [])))];
}

export function isOurEntry(entry: unknown): entry is Entry {
  return isRecord(entry) && /(^|[@/])wrapsmith\/transformer\b/.test(String(entry.transform));
}

/** The options in our entry of `compilerOptions.plugins`, for hosts that ts-patch does not call. */
export function entryIn(plugins: unknown): Entry {
  return (Array.isArray(plugins) ? plugins.find(isOurEntry) : undefined) ?? {};
}

export function parseOptions(given: object): Settings {
  const entry = given as Entry;
  const problems = unknownKeys(entry, ["select", "docs", ...hostKeys]);
  if (entry.docs !== undefined && typeof entry.docs !== "boolean")
    problems.push({ ...messages.badOption("docs", "must be true or false"), option: "docs" });
  for (const option of ["after", "afterDeclarations"].filter((key) => entry[key])) {
    const mend = "would run it when the decorators are gone. Remove it";
    problems.push({ ...messages.badOption(option, mend), option });
  }
  const rules = [entry.select ?? []].flat().filter((rule): rule is SelectRule => {
    const found = ruleProblems(rule);
    problems.push(...found);
    return found.length === 0;
  });
  return { rules, docs: entry.docs === true, problems };
}

function unknownKeys(entry: Entry, known: readonly string[]): ProjectProblem[] {
  return Object.keys(entry)
    .filter((key) => !known.includes(key))
    .map((option) => ({ ...messages.unknownOption(option, known), option }));
}

function ruleProblems(rule: unknown): ProjectProblem[] {
  const bad = (option: string, mend: string) => ({ ...messages.badOption(option, mend), option });
  if (!isRecord(rule)) return [bad("select", `must be a list of { "marker": .., criteria }`)];

  const problems = unknownKeys(rule, ["marker", ...criteria]);
  if (problems.length === 0 && !criteria.some((key) => key in rule)) {
    problems.push(bad("select", `needs a criterion in each rule: ${criteria.join(", ")}`));
  }
  const exportForm = `{ "module": "./file", "export": "Name" }`;
  if (!isExport(rule.marker)) problems.push(bad("marker", `must be ${exportForm}`));
  for (const key of criteria.filter((each) => each in rule && !isText(rule[each]))) {
    if (key !== "implements" && key !== "extends") problems.push(bad(key, "must be a string"));
    else if (!isExport(rule[key])) problems.push(bad(key, `must be a name or ${exportForm}`));
  }
  try {
    if (isText(rule.name)) new RegExp(rule.name);
  } catch (error) {
    problems.push(bad("name", `must be a regular expression (${(error as Error).message})`));
  }
  return problems;
}
