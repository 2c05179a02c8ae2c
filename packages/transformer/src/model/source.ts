/** Offsets into a file's text, without leading trivia. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Generated text. A span in it stands for the user's own expression at that place. */
export type Code = readonly (string | Span | Closed)[];

/** A generated expression that names nothing outside its class, and so needs no import rewritten. */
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
}

/** How generated code names a value, and the import that this takes, if any. */
export interface Reference {
  readonly code: Code;
  readonly import?: NamespaceImport;
}

/** The comment that keeps generated code out of coverage reports. */
export const coverageHint = " istanbul ignore next ";

/** What the declaration file and the editor say about an injected getter. */
export const injectedComment = "* Implements `Origin`. ";

/** A getter's signature, added to a class for the type checker and the declaration file. */
export interface Injection {
  /** The end of the class. */
  readonly end: number;
  readonly text: string;
  /** A module that the signature names and the file does not import. */
  readonly specifier?: string | undefined;
}
