/** ts-loader is given generated code, which it must not check. `wrapsmith check` takes that over. */
import type ts from "typescript";
import type { ConfigModule } from "./config-module.js";
import type { Draft } from "./draft.js";
import { rewriteScripts } from "./scripts.js";

const option = "transpileOnly: true";

export function setUpTsLoader(draft: Draft, file: string, module: ConfigModule): void {
  const mentions = module.literals.filter(({ text }) => /^ts-loader\b/.test(text));
  if (mentions.length === 0 || module.propertiesNamed("transpileOnly").length > 0) return;
  if (!mentions.every((mention) => addOption(module, mention))) {
    const what = `an option for ts-loader. Check the types with "wrapsmith check"`;
    return draft.ask({ file, what }, `{ loader: "ts-loader", options: { ${option} } }`);
  }
  rewriteScripts(draft, ({ tool, args }) => {
    const keepsRunning = args.some((arg) => /^(serve|watch|-w|--watch)$/.test(arg));
    const builds = /^webpack(-cli)?$/.test(tool) && !keepsRunning;
    return builds ? { before: "wrapsmith check", compiles: false } : undefined;
  });
}

function addOption(module: ConfigModule, name: ts.StringLiteralLike): boolean {
  const { ts } = module;
  const { parent } = name;
  const key = ts.isPropertyAssignment(parent) ? parent.name.getText() : undefined;
  if (key === "use" || ts.isArrayLiteralExpression(parent)) {
    module.replace(name, `{ loader: ${name.getText()}, options: { ${option} } }`);
    return true;
  }
  if (key !== "loader" || !ts.isObjectLiteralExpression(parent.parent)) return false;
  const options = module.valueOf(module.property(parent.parent, "options"));
  if (!options) module.insert(name.end, `, options: { ${option} }`);
  else if (ts.isObjectLiteralExpression(options)) module.prepend(options, option);
  else return false;
  return true;
}
