/**
 * Keeps what the last good build of a project found. It has a folder and a format of its own, so
 * that `tsc` can never take it for a `.tsbuildinfo`.
 */
import fs from "node:fs";
import path from "node:path";
import { deserialize, serialize } from "node:v8";
import type { Findings, Report } from "../model/build.js";
import type { Snapshot } from "../model/dependencies.js";
import { digest } from "../model/digest.js";
import { foldersUpFrom } from "../model/files.js";

export type CachedOutput = { readonly sources: readonly string[] } & (
  | { readonly state: "written"; readonly stamp: string }
  /** It was made only so that another project could be checked against it. */
  | { readonly state: "unwritten"; readonly text: string }
);

/** All that a build gives, whether it was redone in whole or in part. */
export interface Results {
  readonly outputs: ReadonlyMap<string, CachedOutput>;
  readonly findings: ReadonlyMap<string, Findings>;
  readonly reports: readonly Report[];
  readonly projectReports: readonly Report[];
  /** The files that may bear on `projectReports`. */
  readonly projectWide: ReadonlySet<string>;
}

export interface Cached extends Results {
  /** A digest of what the snapshot leaves out: the configs and the list of files. */
  readonly key: string;
  readonly snapshot: Snapshot;
  /** The toolchain's own. */
  readonly notes: unknown;
}

/** In the nearest `node_modules/.cache`, as other tools do. Undefined where there is none. */
export function cacheFileFor(configPath: string, purpose: unknown): string | undefined {
  const packages = foldersUpFrom(path.posix.dirname(configPath))
    .map((folder) => path.join(folder, "node_modules"))
    .find((folder) => fs.existsSync(folder));
  return packages && path.join(packages, ".cache/wrapsmith", digest([configPath, purpose]));
}

/**
 * The first line is `maker`, which identifies this copy of Wrapsmith, and a digest of the rest, which
 * shows a file that is damaged or half written.
 */
export function readCache(fileName: string, maker: string): Cached | undefined {
  try {
    const bytes = fs.readFileSync(fileName);
    const body = bytes.subarray(bytes.indexOf("\n") + 1);
    const isWhole = bytes.toString("latin1", 0, bytes.indexOf("\n")) === maker + digest(body);
    return isWhole ? (deserialize(body) as Cached) : undefined;
  } catch {
    return undefined;
  }
}

export function writeCache(fileName: string, maker: string, cached: Cached): void {
  const body = serialize(cached);
  try {
    fs.mkdirSync(path.dirname(fileName), { recursive: true });
    fs.writeFileSync(fileName, Buffer.concat([Buffer.from(`${maker}${digest(body)}\n`), body]));
  } catch {
    // On a read-only disk, every build is a full one.
  }
}
