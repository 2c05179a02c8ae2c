/** The changed files, and all that import them, directly or through others. */
export function withImporters(
  changed: Iterable<string>,
  files: Iterable<readonly [name: string, { readonly imports: readonly string[] } | undefined]>,
): Set<string> {
  const importers = new Map<string, string[]>();
  for (const [name, file] of files) {
    for (const target of file?.imports ?? []) {
      if (!importers.get(target)?.push(name)) importers.set(target, [name]);
    }
  }
  const all = new Set(changed);
  for (const name of all) for (const importer of importers.get(name) ?? []) all.add(importer);
  return all;
}
