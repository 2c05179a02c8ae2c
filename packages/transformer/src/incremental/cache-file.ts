/**
 * Keeps what the last good build of a project found. It has a folder and a format of its own, so
 * that `tsc` can never take it for a `.tsbuildinfo`.
 */
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import type { BuiltFile, Report } from "../model/build.js";

/** A file as it was: `stamp` is quick to compare, and `hash` outlasts a change of dates. */
export interface Seen {
  readonly stamp: string;
  readonly hash: string;
}

export interface Source extends BuiltFile {
  readonly reports: readonly Report[];
  /** Whether it may bear on the project's own reports. */
  readonly declares: boolean;
}

export interface Cached {
  /** A digest of the versions, the options and the list of files. */
  readonly key: string;
  readonly inputs: Readonly<Record<string, Seen | undefined>>;
  readonly sources: Readonly<Record<string, Source | undefined>>;
  /** The stamp of each written file; or its text, where it was made only for a check. */
  readonly outputs: Readonly<Record<string, string | undefined>>;
  readonly reports: readonly Report[];
}

export const digest = (text: string | Buffer) =>
  createHash("sha1").update(text).digest("base64url");

/** In the nearest `node_modules/.cache`, as other tools do. Undefined where there is none. */
export function cacheFileFor(configPath: string, purpose: string): string | undefined {
  for (let folder = path.dirname(configPath); ; folder = path.dirname(folder)) {
    const name = `${purpose}-${digest(configPath).slice(0, 12)}.cache`;
    if (fs.existsSync(`${folder}/node_modules`))
      return `${folder}/node_modules/.cache/wrapsmith/${name}`;
    if (folder === path.dirname(folder)) return undefined;
  }
}

/** The first line is a digest of the rest, which shows a file that is damaged or half written. */
export function readCache(fileName: string): Cached | undefined {
  try {
    const [sum, json = ""] = fs.readFileSync(fileName, "utf8").split("\n");
    return sum === digest(json) ? (JSON.parse(json) as Cached) : undefined;
  } catch {
    return undefined;
  }
}

export function writeCache(fileName: string, cached: Cached): void {
  const json = JSON.stringify(cached);
  try {
    fs.mkdirSync(path.dirname(fileName), { recursive: true });
    fs.writeFileSync(fileName, `${digest(json)}\n${json}`);
  } catch {
    // On a read-only disk, every build is a full one.
  }
}
