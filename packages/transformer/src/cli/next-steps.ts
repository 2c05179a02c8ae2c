import { detectSync, resolveCommand } from "package-manager-detector";
import { installedVersion, isClassic } from "../classic/locate.js";
import { messages } from "../model/problems.js";
import { isNative } from "../native/modules.js";

/** The commands that suit the project's TypeScript, Node and package manager. */
export function nextSteps(directory: string): string {
  const agent = detectSync({ cwd: directory })?.agent ?? "npm";
  const command = (kind: "add" | "execute-local", ...args: string[]) => {
    const found = resolveCommand(agent, kind, args);
    return `  ${[found?.command, ...(found?.args ?? args)].join(" ")}`;
  };
  const version = installedVersion(directory);
  const build = ["Build with:", command("execute-local", "wrapsmith", "build")];
  if (!version || !(isClassic(version) || isNative(version))) {
    const why = version
      ? messages.unsupportedCompiler(version).text
      : "The project has no TypeScript yet.";
    return [why, command("add", "-D", "typescript@7.1"), ...build].join("\n");
  }
  if (isNative(version)) return [`Found TypeScript ${version}.`, ...build].join("\n");

  const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
  const takesNewest = version.startsWith("6.") && (major > 22 || (major === 22 && minor >= 15));
  return [
    `Found TypeScript ${version}.`,
    ...build,
    "Or, to keep the flags and incremental builds of tsc:",
    command("add", "-D", takesNewest ? "ts-patch@4" : "ts-patch@3"),
    command("execute-local", "tspc"),
  ].join("\n");
}
