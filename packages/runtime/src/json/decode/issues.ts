/** What is wrong with the input: first as a tree that is cheap to build, and then as issues. */
import { tagOf } from "../model/records.js";
import { mostIssues } from "../options.js";
import { withoutSecrets } from "./secrets.js";

/** One thing that is wrong with the input. */
export interface Issue {
  /** The JSON keys and indexes that lead to it. */
  readonly path: (string | number)[];
  readonly message: string;
  /** Every issue that we report has one. Match on it, since messages may be reworded. */
  readonly code?: "required" | "type" | "unknown_key" | "check" | "too_deep";
  /** For `"required"` and `"type"`: what would have fitted, in words, such as "a number". */
  readonly expected?: string;
}

/** What `decode` throws for bad input. */
export class DecodeError extends Error {
  override readonly name = "DecodeError";

  constructor(readonly issues: readonly Issue[]) {
    super(issues.map(line).join("\n"));
  }
}

const line = ({ path, message }: Issue) => `${path.join(".") || "(root)"}: ${message}`;

/** A failure never changes, so one that has been worked out can be used again under another key. */
export type Failure =
  | {
      readonly kind: "mismatch";
      readonly expected: string;
      readonly value: unknown;
      readonly note?: string | undefined;
    }
  | {
      readonly kind: "refusal";
      readonly code: Issue["code"];
      readonly message: string;
      readonly value: unknown;
    }
  | { readonly kind: "parts"; readonly parts: readonly FailedPart[] }
  /** No alternative fits, and none comes closer than the others. */
  | { readonly kind: "tie"; readonly expected: string; readonly reasons: readonly Failure[] }
  /** The value is that of a member which is never encoded, such as a password. */
  | { readonly kind: "secret"; readonly failure: Failure };

export interface FailedPart {
  readonly path: readonly (string | number)[];
  readonly failure: Failure;
}

export function issuesOf(root: Failure): Issue[] {
  const issues: Issue[] = [];
  const path: Issue["path"] = [];
  function visit(failure: Failure, isSecret: boolean): void {
    if (failure.kind === "secret") return visit(failure.failure, true);
    if (failure.kind !== "parts")
      return void issues.push({ path: [...path], ...worded(failure, isSecret) });
    for (const part of failure.parts) {
      if (issues.length >= mostIssues) return;
      path.push(...part.path);
      visit(part.failure, isSecret);
      path.length -= part.path.length;
    }
  }
  visit(root, false);
  return issues;
}

type Leaf = Exclude<Failure, { kind: "parts" | "secret" }>;

/** A failure's first issue, with the path that leads to it. */
export function firstOf(root: Failure) {
  let [failure, isSecret] = [root, false];
  const path: Issue["path"] = [];
  while (failure.kind === "parts" || failure.kind === "secret") {
    isSecret ||= failure.kind === "secret";
    if (failure.kind === "parts") path.push(...failure.parts[0]!.path);
    failure = failure.kind === "parts" ? failure.parts[0]!.failure : failure.failure;
  }
  return { path, failure, isSecret };
}

function worded(failure: Leaf, isSecret: boolean, isNested = false): Omit<Issue, "path"> {
  if (failure.kind === "refusal") {
    const { code, message, value } = failure;
    return { code, message: withoutSecrets(message, value, isSecret) };
  }
  const { expected } = failure;
  if (failure.kind === "tie") {
    const reasons = (isNested ? [] : failure.reasons.slice(0, 4)).map(firstOf).map((first) => {
      const { message } = worded(first.failure, isSecret || first.isSecret, true);
      return first.path.length > 0 ? line({ path: first.path, message }) : message;
    });
    const why = isNested ? "" : ` (${[...new Set(reasons)].join("; or ")})`;
    return { code: "type", expected, message: `Expected ${expected}, and none fits${why}` };
  }
  const { value, note } = failure;
  const message = `Expected ${expected}, got ${shown(value, isSecret)}${note ? `: ${note}` : ""}`;
  return { code: value === undefined ? "required" : "type", expected, message };
}

function shown(value: unknown, isSecret: boolean): string {
  if (value === undefined) return "nothing";
  if (value === null) return "null";
  if (Object(value) === value)
    return withArticle(tagOf(value).replace(/^(Object|Array)$/, (it) => it.toLowerCase()));
  if (isSecret) return `a hidden ${typeof value}`;
  if (typeof value !== "string") return String(value as number);
  return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}...` : value);
}

export const withArticle = (name: string) =>
  `${/^[aeio]|^u(?!r|int|ser)/i.test(name) ? "an" : "a"} ${name}`;
