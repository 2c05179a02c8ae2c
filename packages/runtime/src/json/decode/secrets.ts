/** Validators and parsers like to quote what they were given, and a password must not be shown. */
import { classLayout } from "../model/class-layout.js";
import { jsonClassOf } from "../model/shapes.js";

/** Hides all of `value` if it is secret, and else the members in it that are never encoded. */
export function withoutSecrets(message: string, value: unknown, isSecret: boolean): string {
  const secrets = new Set<string>();
  const seen = new Set<object>();
  function visit(each: unknown, isHidden: boolean, depth: number): void {
    if (isHidden && /^(string|number|bigint)$/.test(typeof each)) secrets.add(String(each));
    if (typeof each !== "object" || !each || depth > 8 || seen.has(each)) return;
    seen.add(each);
    const owner = jsonClassOf(each);
    for (const { encode, decode, read } of owner ? classLayout(owner).properties : [])
      if (encode === false && decode !== false) visit(read?.(each), true, depth + 1);
    const isCollection = each instanceof Set || each instanceof Map;
    for (const inner of isCollection ? each.values() : Object.values(each))
      visit(inner, isHidden, depth + 1);
  }
  visit(value, isSecret, 0);
  return [...secrets].reduce(without, message);
}

/** A short value is also part of ordinary words, so it is hidden only in quotes, as a part of one is. */
function without(message: string, secret: string): string {
  return (secret.length < 4 ? message : message.replaceAll(secret, "***")).replace(
    /(["'`])(.+?)\1/g,
    (all, _, inner: string) => (secret.includes(inner) ? "***" : all),
  );
}
