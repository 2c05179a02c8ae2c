/**
 * Tells `node --watch` and `tsx watch` about the files that a module's output depends on. They watch
 * only what is loaded, and a file of types never is.
 */
import Module from "node:module";
import path from "node:path";
import { receiveMessageOnPort, type MessagePort } from "node:worker_threads";
import { isInNodeModules } from "../../model/files.js";

/** The command `tsx`, unlike `--import tsx`, preloads a file of this name. */
const isUnderTsx = process.execArgv.some((flag) => /tsx[\\/]dist[\\/]preflight/.test(flag));
const isUnderNodeWatch = !!process.env.WATCH_REPORT_DEPENDENCIES;

/** tsx does not tell its child that it watches, but a package manager passes on the script's text. */
const isUnderTsxWatch =
  isUnderTsx && /\btsx\s+watch\b/.test(process.env.npm_lifecycle_script ?? "");

/** The watcher that has started this process, if any. */
export const watcher = isUnderNodeWatch
  ? "node --watch"
  : isUnderTsxWatch
    ? "tsx watch"
    : undefined;

const announced = new Set<string>();
let deliver = tellWatchers;

export function announce(fileNames: readonly string[]): void {
  const news = fileNames.map((name) => path.normalize(name)).filter((name) => !announced.has(name));
  for (const name of news) announced.add(name);
  if (news.length > 0) deliver(news);
}

/** For the thread of Node's asynchronous hooks, which cannot reach the watcher. */
export function announceThrough(port: MessagePort): void {
  deliver = (fileNames) => port.postMessage(fileNames);
}

/** The other end of `announceThrough`. */
export function relayFrom(port: MessagePort): void {
  port.on("message", announce).unref();
  // A short program, or one that fails to load, ends before the messages are delivered.
  process.once("exit", () => {
    for (let next; (next = receiveMessageOnPort(port));) announce(next.message as string[]);
  });
}

function tellWatchers(fileNames: readonly string[]): void {
  // As Node's own loader reports a `require` under `--watch`.
  if (isUnderNodeWatch) process.send?.({ "watch:require": fileNames });
  if (isUnderTsx) fileNames.filter((name) => !isInNodeModules(name)).forEach(showToTsx);
}

/** tsx reports each file that its CommonJS hook is given. This module runs none of the code. */
function showToTsx(fileName: string): void {
  const { _extensions: hooks } = Module as unknown as {
    _extensions: Record<string, ((module: object, fileName: string) => void) | undefined>;
  };
  try {
    hooks[".ts"]?.({ id: fileName, _compile: () => undefined }, fileName);
  } catch {
    // The file has been reported by now, and need not be one that tsx can compile.
  }
}
