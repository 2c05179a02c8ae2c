import fs from "node:fs";
import path from "node:path";
import { requireFrom } from "../../project/installation.js";
import { setUpBundlers } from "./bundlers.js";
import { setUpCommands } from "./commands.js";
import { Draft } from "./draft.js";
import { noteAngular, setUpBun, setUpNest } from "./frameworks.js";
import { setUpJest } from "./jest.js";

/** A draft of the package that a tsconfig belongs to. */
export function draftFor(configPath: string): Draft {
  const start = path.dirname(configPath);
  let folder = start;
  while (!fs.existsSync(path.join(folder, "package.json"))) {
    if (folder === path.dirname(folder)) return new Draft(start, packageName(start));
    folder = path.dirname(folder);
  }
  return new Draft(folder, packageName(start));
}

export function setUpTools(draft: Draft): void {
  for (const setUp of [setUpBundlers, setUpJest, setUpNest, setUpBun, noteAngular, setUpCommands]) {
    setUp(draft);
  }
}

/** Installed from a git URL, the transformer is a part of the package `wrapsmith`. */
function packageName(directory: string): string {
  const isInstalled = (name: string) => {
    try {
      return !!requireFrom(directory).resolve(name);
    } catch {
      return false;
    }
  };
  const names = ["@wrapsmith/transformer", "wrapsmith/transformer"] as const;
  return names.find(isInstalled) ?? names[0];
}
