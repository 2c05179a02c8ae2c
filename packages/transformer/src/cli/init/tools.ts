import { setUpBundlers } from "./bundlers.js";
import { setUpCommands } from "./commands.js";
import type { Draft } from "./draft.js";
import { setUpBun, setUpNest } from "./frameworks.js";
import { setUpJest } from "./jest.js";
import { setUpNext } from "./next.js";
import { nameOtherTools } from "./other-tools.js";
import { nameOutsideScripts } from "./outside-scripts.js";
import { setUpWrangler } from "./wrangler.js";

const parts = [
  ...[setUpBundlers, setUpNext, setUpWrangler, setUpJest, setUpNest, setUpBun],
  ...[setUpCommands, nameOtherTools, nameOutsideScripts],
];

/** Sets up each script and config of a package that may compile or run TypeScript, or names it. */
export function setUpTools(draft: Draft): void {
  for (const setUp of parts) setUp(draft);
}
