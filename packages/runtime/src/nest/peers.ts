/** Nest ends the process where it misses one of these packages, so we look first. */

export async function hasClassTransformer(): Promise<boolean> {
  try {
    await import("class-transformer");
    return true;
  } catch {
    return false;
  }
}

export async function hasClassValidator(): Promise<boolean> {
  try {
    await import("class-validator");
    return await hasClassTransformer();
  } catch {
    return false;
  }
}
