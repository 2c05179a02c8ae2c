/** Offsets into a file's text, without leading trivia. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/**
 * Generated text, in parts. A span stands for the user's own expression at that place, which is kept
 * as a node so that imports and source maps still work: `["layer.marker(", spanOfMarker, ");"]`.
 */
export type Code = readonly (string | Span | Closed)[];

/**
 * A generated expression that names nothing outside its class. No compiler step needs to look inside
 * it, so it can be printed as text, without being parsed.
 */
export interface Closed {
  readonly closed: string;
}

export function isSpan(part: Code[number]): part is Span {
  return typeof part !== "string" && "start" in part;
}

export function textOf(part: string | Closed): string {
  return typeof part === "string" ? part : part.closed;
}

/** A change to one file. Hosts apply these to a syntax tree or to text. */
export type Edit =
  /** `separate` asks for a semicolon, where the members on both sides would otherwise join. */
  | { readonly kind: "eraseDecorator"; readonly span: Span; readonly separate: boolean }
  | { readonly kind: "replaceExpression"; readonly span: Span; readonly code: Code }
  | { readonly kind: "replaceStatement"; readonly span: Span; readonly code: Code }
  | { readonly kind: "appendStatement"; readonly span: Span; readonly code: Code }
  /** Puts a block's statements in a `try`: after `head`, and before the clauses in `code`. */
  | { readonly kind: "wrapInTry"; readonly span: Span; readonly head: string; readonly code: Code }
  /** Adds statements after the one at `span`. */
  | { readonly kind: "addStatements"; readonly span: Span; readonly code: Code }
  /** `span` is the class body from just inside `{` through `}`. */
  | { readonly kind: "prependMembers"; readonly span: Span; readonly code: Code }
  | { readonly kind: "appendMembers"; readonly span: Span; readonly code: Code }
  /** Adds a namespace import after the statement that ends at `span.end`, or first if that is 0. */
  | { readonly kind: "addImport"; readonly span: Span; readonly code: Code };

export interface NamespaceImport {
  readonly alias: string;
  readonly specifier: string;
  /** The end of the statement that it follows, or 0. */
  readonly after: number;
  /** The file that it loads, where the build has to check the order of loading. */
  readonly target?: string | undefined;
  /** What may go wrong now that its module loads earlier. */
  readonly caution?: string | undefined;
}

/** How generated code names a value, and the import that this takes, if any. */
export interface Reference {
  readonly code: Code;
  readonly import?: NamespaceImport;
}

/** The comment that keeps generated code out of coverage reports. */
export const coverageHint = " istanbul ignore next ";

/** In `Code`, it stands before each generated member that holds code. */
export const hint = `/*${coverageHint}*/ `;

/** A getter's signature, added to a class for the type checker and the declaration file. */
export interface Injection {
  /** The end of the class. */
  readonly end: number;
  /** The signature, after a comment that names the marker. */
  readonly text: string;
  /** A module that the signature names, and that the file may not import. */
  readonly specifier?: string | undefined;
  /** Set for a marker's getter. Other injections are static members that only the build reads. */
  readonly isGetter?: boolean;
  /** Undefined where no other file can name both the class and its wrapper. */
  readonly merge?: Merge | undefined;
}

/** The same getter, for an interface that another file merges into the class. */
export interface Merge {
  readonly exportedAs: string;
  /** The interface's name and type parameters. */
  readonly head: string;
  readonly getter: string;
  readonly wrapper: ExportedType;
}

export interface ExportedType {
  /** A package's name, or an absolute file name. */
  readonly module: string;
  readonly name: string;
  /** The export is the marker, since the wrapper has no name of its own. */
  readonly isMarker: boolean;
}

/** What `wrapsmith types` writes. Our own programs take it for empty, so it can hide no error. */
export const typesFileName = "wrapsmith-env.d.ts";

export function isTypesFile(fileName: string): boolean {
  return fileName.endsWith(`/${typesFileName}`) || fileName === typesFileName;
}
