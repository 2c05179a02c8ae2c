/** The options of a bundler plugin. All others come from the tsconfig's entry. */
export interface BundlerOptions {
  /** The tsconfig for all files. By default, each file's nearest. */
  readonly tsconfig?: string;
}

/** Typed without the bundlers' own types, which a project that uses only one of them lacks. */
export interface NamedPlugin {
  name: string;
}
