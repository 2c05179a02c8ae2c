/** Finds the TypeScript in Vue and Svelte components. */

export const isComponent = (path: string) => /\.(vue|svelte)$/.test(path);

// An attribute may hold a ">", as in `generic="T extends Map<K, V>"`.
const commentOrScript = /<!--[^]*?-->|(<script((?:"[^"]*"|'[^']*'|[^>"'])*)>)([^]*?)<\/script\s*>/g;

/** The component with all but its TypeScript blanked out, so that positions stay the same. */
export function scriptsOf(component: string): { text: string; language: string } | undefined {
  const blank = (text: string) => text.replace(/[^\r\n]/g, " ");
  let [text, language] = ["", ""];
  for (const { index, 1: tag, 2: attributes, 3: script } of component.matchAll(commentOrScript)) {
    const found = /\blang\s*=\s*["']?(tsx?)\b/.exec(attributes ?? "")?.[1];
    if (!found) continue;
    language = found;
    text += blank(component.slice(text.length, index + tag!.length)) + script!;
  }
  return language ? { text, language } : undefined;
}

/** A module with the component's exports. The component itself is a function, and so has no shape. */
export function typesOf(component: string): string | undefined {
  const scripts = scriptsOf(component)?.text;
  if (scripts === undefined) return undefined;
  const self =
    "export default null! as { new (...args: any[]): () => void; (...args: any[]): void };";
  // Its scripts need the framework's own checker, which knows the macros.
  return `// @ts-nocheck\n${scripts}\n${/\bexport\s+default\b/.test(scripts) ? "" : self}`;
}
