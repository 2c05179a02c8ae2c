/** An export of a module. A relative `module` starts at the tsconfig's folder. */
export interface Export {
  readonly module: string;
  readonly export: string;
}

/** Marks the classes that meet all of its criteria. */
export interface SelectRule {
  readonly marker: Export;
  /** An interface that the class or a base says it implements: a name, or an export. */
  readonly implements?: string | Export;
  /** A class among its bases: a name, or an export. */
  readonly extends?: string | Export;
  /** A regular expression that the class's name matches. */
  readonly name?: string;
  /** A glob, from the tsconfig's folder, that the class's file matches. */
  readonly file?: string;
  /** A JavaScript module whose default export takes a {@link ClassDescription}. */
  readonly predicate?: string;
}

/** What a `select` predicate is told about a class. */
export interface ClassDescription {
  readonly name: string;
  /** From the tsconfig's folder, with forward slashes. */
  readonly file: string;
  readonly isAbstract: boolean;
  readonly isExported: boolean;
  /** Its bases, nearest first. */
  readonly extends: readonly string[];
  readonly implements: readonly string[];
  readonly decorators: readonly string[];
  readonly members: readonly {
    readonly name: string;
    readonly kind: "field" | "accessor" | "method";
    readonly isStatic: boolean;
    readonly decorators: readonly string[];
  }[];
}

/** The options of the tsconfig entry. */
export interface PluginOptions {
  readonly select?: SelectRule | readonly SelectRule[];
  /** Puts doc comments into descriptions and shapes, and so into the output. */
  readonly docs?: boolean;
}

/** A transformer factory for any compiler from 5.4 to 6.0, ts-morph's included. */
export type Transformer = (context: object) => <File extends object>(file: File) => File;
