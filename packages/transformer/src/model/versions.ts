/** The compilers that are written in JavaScript, and that we drive in our own process. */
export function isClassic(version: string): boolean {
  const [major = 0, minor = 0] = version.split(".").map(Number);
  return major === 6 || (major === 5 && minor >= 4);
}

/** The native compiler's API is not stable yet, so only the tested minor version counts. */
export function isNative(version: string): boolean {
  return version.startsWith("7.1.");
}
