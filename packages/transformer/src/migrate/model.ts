/** The records between reading the project, deciding what to port, and rewriting it. */
import type { ClassDeclaration, Node } from "ts-morph";

/** Replaces a range of a file's text as it was read. */
export interface Edit {
  readonly file: string;
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** A difference in behaviour. Its subject is a class, a member or a place. */
export interface Difference {
  readonly subject: string;
  readonly text: string;
}

export interface Change {
  readonly edits: Edit[];
  readonly differences: Difference[];
}

/** What the project does with instances of a class. */
export interface Role {
  /** A pipe or a swapped call makes them from outside data. */
  isDecoded: boolean;
  /** A swapped call does, which cannot wait for a promise. */
  isCalled: boolean;
  isBody: boolean;
  isQuery: boolean;
  /** A pipe with `whitelist` drops the members that have no rule. */
  isWhitelisted: boolean;
  /** A serializer or a swapped call makes plain data from them. */
  isSent: boolean;
}

/** The options of the project's pipes that change what a class means. */
export interface PipeSettings {
  readonly whitelist: boolean;
  readonly convertsImplicitly: boolean;
}

export interface Port extends Change {
  /** Its base and the classes in its members, which have to be `@Json` too. */
  readonly needs: Set<ClassDeclaration>;
  /** The members that gain or lose a `?`, which may break code that uses them. */
  readonly retyped: string[];
  /** Decorators for the class as a whole. */
  readonly checks: string[];
}

/** A class cannot be ported if `unless` is not ported with it. Without `unless`, it never can. */
export interface Obstacle {
  readonly owner: ClassDeclaration;
  readonly reason: string;
  readonly unless?: ClassDeclaration;
}

/** Thrown while a class is read. The message says why it is left as it is. */
export class Unportable extends Error {}

export function leave(reason: string): never {
  throw new Unportable(reason);
}

export const replace = (node: Node, text: string): Edit =>
  editOf(node, node.getStart(), node.getEnd(), text);

export const editOf = (node: Node, start: number, end: number, text: string): Edit => ({
  file: node.getSourceFile().getFilePath(),
  start,
  end,
  text,
});
