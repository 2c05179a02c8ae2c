import { createHash } from "node:crypto";

/** A short hash that is safe in a file name. Anything but text or bytes is hashed as JSON. */
export function digest(value: unknown): string {
  const data = typeof value === "string" || Buffer.isBuffer(value) ? value : JSON.stringify(value);
  return createHash("sha256").update(data).digest("hex").slice(0, 32);
}
