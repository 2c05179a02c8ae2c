import { loaderEntry, loaderRule } from "./loader-rule.js";
import type { BundlerOptions } from "./options.js";

type Webpack = (config: { module: { rules: unknown[] } }, context: unknown) => unknown;

interface Config {
  readonly turbopack?: { readonly rules?: Record<string, unknown> };
  readonly webpack?: Webpack | null;
}

/** Wraps a Next config, or a function that makes one. It serves both Turbopack and webpack. */
function withWrapsmith<Given extends object>(config: Given, options?: BundlerOptions): Given {
  if (typeof config === "function") {
    const make = config as (...args: unknown[]) => object;
    return (async (...args: unknown[]) =>
      withWrapsmith(await Promise.resolve(make(...args)), options)) as Given;
  }
  const { turbopack, webpack: theirs } = config as Config;
  // Only the project's own files with a class are worth the trip to a loader's process.
  const condition = { all: [{ not: "foreign" }, { content: /\bclass\b/ }] };
  const rule = { condition, loaders: [loaderEntry(options)] };
  const rules = { ...turbopack?.rules };
  for (const glob of ["*.ts", "*.tsx", "*.mts", "*.cts"]) {
    rules[glob] = [rule, ...asRules(rules[glob])];
  }
  const webpack: Webpack = (base, context) => {
    base.module.rules.push(loaderRule(options));
    return theirs ? theirs(base, context) : base;
  };
  return { ...config, turbopack: { ...turbopack, rules }, webpack };
}

const asRules = (given: unknown): unknown[] => (given === undefined ? [] : [given].flat());

export = withWrapsmith;
