import fs from "node:fs";
import path from "node:path";
import { digest } from "./model/digest.js";

const read = (name: string) => fs.readFileSync(path.join(__dirname, name), "utf8");

export function ownVersion(): string {
  return (JSON.parse(read("../package.json")) as { version: string }).version;
}

let known: string | undefined;

/** For cache keys. Two installs from a git URL can have one version and different code. */
export function ownDigest(): string {
  return (known ??= digestOfCode());
}

function digestOfCode(): string {
  const names = fs.readdirSync(__dirname, { recursive: true, encoding: "utf8" });
  const texts = names
    .filter((name) => name.endsWith(".js"))
    .sort()
    .map(read);
  return digest(texts.join());
}
