/** Spells issues as class-validator's errors, which is what an `exceptionFactory` takes. */
import type { ValidationError } from "@nestjs/common";
import type { Issue } from "../json/decode/issues.js";

/** `root` stands for the property where an issue is about the input as a whole. */
export function validationErrorsOf(issues: readonly Issue[], root: string): ValidationError[] {
  const all: ValidationError[] = [];
  for (const issue of issues) {
    let [siblings, error] = [all, undefined as ValidationError | undefined];
    for (const property of issue.path.length > 0 ? issue.path.map(String) : [root]) {
      error = siblings.find((each) => each.property === property);
      if (!error) siblings.push((error = { property, children: [] }));
      siblings = error.children!;
    }
    const constraints = (error!.constraints ??= {});
    const [name, count] = [issue.code ?? "check", Object.keys(constraints).length];
    constraints[name in constraints ? `${name}${count + 1}` : name] = worded(
      issue,
      error!.property,
    );
  }
  return all;
}

/** How our messages and those of zod and valibot start. They do not name the property. */
const stockMessage = /^(Expected|Invalid|Too (small|big)|Unrecognized)\b/;

function worded({ code, message }: Issue, property: string): string {
  if (code === "unknown_key") return `property ${property} should not exist`;
  return stockMessage.test(message) ? `${property}: ${message}` : message;
}
