/** Spells and recognises the members that the build adds to a class's type. */
import type ts from "typescript";
import type { Type } from "../../model/types.js";
import type { Reader } from "./reader.js";

export function getterComment(marker: string | undefined): string {
  return `/** Implements \`Origin\`${marker ? `, for \`@${marker}\`` : ""}. */`;
}

/** Whether a property is a marker's getter that the user did not write. */
export function isInjected({ ts, compiler }: Reader, property: ts.Symbol): boolean {
  const declarations = compiler.declarationsOf(property);
  // `Record<keyof Box, T>` keeps the name alone.
  if (declarations.length === 0) return /^(getWrapper|\$json)$/.test(property.name);
  return declarations.every(
    (node) =>
      ts.isMethodDeclaration(node) &&
      !node.body &&
      /Implements `Origin`|\["~wrapper"\];$/.test(
        node.getSourceFile().text.slice(node.pos, node.end),
      ),
  );
}

/** An annotated member of a generic class, and whether its full type is recorded. */
export interface GenericMember {
  readonly name: string;
  readonly withTypes: boolean;
}

const listPrefix = "~annotated ";

/**
 * A `.d.ts` has no decorators, and a subclass has to know for which members it fixes the types. So a
 * generic class lists them in the name of a static that exists in types only:
 *
 *     static "~annotated Entity: id!, note"?(): void;
 */
export function genericMembersSignature(owner: string, members: readonly GenericMember[]): string {
  const names = members.map(
    ({ name, withTypes }) => name.replace(/[%,!]/g, encoded) + (withTypes ? "!" : ""),
  );
  return `static ${JSON.stringify(`${listPrefix}${owner}: ${names.join(", ")}`)}?(): void;`;
}

const encoded = (character: string) => `%${character.charCodeAt(0).toString(16)}`;

/** What a class and its bases have listed, from the type of its constructor. */
export function genericMembersOf({ types }: Reader, statics: Type): GenericMember[] {
  return types
    .properties(statics)
    .filter(({ name }) => name.startsWith(listPrefix))
    .flatMap(({ name }) => name.slice(name.indexOf(": ") + 2).split(", "))
    .map((entry) => ({
      name: decodeURIComponent(entry.replace(/!$/, "")),
      withTypes: entry.endsWith("!"),
    }));
}
