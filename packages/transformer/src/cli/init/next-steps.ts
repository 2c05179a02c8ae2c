import { detectSync, resolveCommand } from "package-manager-detector";
import { isClassic } from "../../model/versions.js";
import { installedVersion } from "../../project/installation.js";

type Kind = "add" | "execute-local";

function commandFor(directory: string, kind: Kind, args: string[]): string {
  const found = resolveCommand(detectSync({ cwd: directory })?.agent ?? "npm", kind, args);
  return [found?.command, ...(found?.args ?? args)].join(" ");
}

/** How the project's package manager runs an installed tool. */
export const localCommand = (directory: string, ...args: string[]) =>
  commandFor(directory, "execute-local", args);

/** The commands that suit the project's TypeScript, Node and package manager. */
export function nextSteps(directory: string): string {
  const command = (kind: Kind, ...args: string[]) => `  ${commandFor(directory, kind, args)}`;
  const version = installedVersion(directory);
  const build = ["Build with:", command("execute-local", "wrapsmith", "build")];
  const found = version
    ? `Found TypeScript ${version}.`
    : "The project has no TypeScript of its own.";
  if (!version || !isClassic(version)) return [found, ...build].join("\n");

  const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
  const takesNewest = version.startsWith("6.") && (major > 22 || (major === 22 && minor >= 15));
  return [
    found,
    ...build,
    "Or with ts-patch:",
    command("add", "-D", takesNewest ? "ts-patch@4" : "ts-patch@3"),
    command("execute-local", "tspc"),
  ].join("\n");
}
