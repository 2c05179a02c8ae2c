/** Words what a migration did, what it left, and what is still to do. */
import type { Difference } from "./model.js";
import { shownPath } from "./origins.js";
import type { Plan } from "./plan.js";

export interface Outcome extends Plan {
  /** The new text of each file that changes. */
  readonly texts: ReadonlyMap<string, string>;
  readonly differences: readonly Difference[];
  /** The modules that the new code imports. */
  readonly imported: ReadonlySet<string>;
}

const counted = (count: number, one: string, many = `${one}s`) =>
  `${count} ${count === 1 ? one : many}`;

const section = (title: string, lines: readonly string[]) =>
  lines.length > 0 ? [title, ...lines.map((line) => `  ${line}`), ""] : [];

export function report(outcome: Outcome, nextSteps: readonly string[], isDryRun: boolean): string {
  const { ported, texts, differences } = outcome;
  const left = [...outcome.left].filter(([subject]) => subject.isCandidate);
  const subjects = new Map<string, Set<string>>();
  for (const { subject, text } of differences)
    subjects.set(text, (subjects.get(text) ?? new Set<string>()).add(subject));

  const portedTaken = ported.filter((each) => each.isTaken).length;
  const taken = portedTaken + left.filter(([each]) => each.isTaken).length;
  const summary = [
    `${isDryRun ? "Would port" : "Ported"} ${counted(ported.length, "class", "classes")} in ${counted(texts.size, "file")}, and ${isDryRun ? "leave" : "left"} ${left.length}.`,
    ...(taken > 0 ? [`That is ${portedTaken} of the ${taken} that handlers take.`] : []),
  ];
  return [
    ...section(isDryRun ? "Would change:" : "Changed:", [...texts.keys()].map(shownPath).sort()),
    ...section(
      "Left as they are:",
      left.map(([{ name, place }, reason]) => `${name} (${place}): ${reason}`),
    ),
    ...section(
      "Differences in behaviour:",
      [...subjects].flatMap(([text, names]) => [[...names].join(", "), `  ${text}`]),
    ),
    summary.join(" "),
    ...nextSteps,
  ].join("\n");
}
