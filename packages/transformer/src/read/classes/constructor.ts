import type ts from "typescript";
import type { ConstructorSyntax, OriginClass, Parameter } from "../../model/origin-class.js";
import { describesParameter } from "../annotations/placement.js";
import { mayFixTypes } from "../program/bases.js";
import type { Syntax } from "../program/compiler.js";
import type { Reader } from "../program/reader.js";
import type { ClassNode } from "../program/syntax.js";
import * as syntax from "../program/syntax.js";
import { real } from "../program/type-reader.js";
import { parametersOf } from "../types/declared.js";
import { constructorEntry, listedByBases } from "./generic-members.js";
import { asksForTypes, composedOn, readParameters, tagsOf, type Wanted } from "./members.js";

/** A constructor is recorded only for who asks: `withTypes`, `fromValues`, or its own annotations. */
export function constructorRecord(
  reader: Reader,
  node: ClassNode,
  known: { base: OriginClass | undefined; wanted: Wanted } & Pick<OriginClass, "markers" | "tags">,
): Pick<OriginClass, "records" | "parameters"> {
  const { ts } = reader;
  const { base, markers, tags, wanted } = known;
  const isListed = listedByBases(reader, node).some(({ name }) => name === constructorEntry);
  const inherited = isListed ? "types" : (base?.records ?? "nothing");
  const creates = markers.some(({ marker }) => marker.hasCreate || marker.isJson);
  const records = asksForTypes([...tags, ...composedOn(reader, node, wanted)])
    ? "types"
    : creates && inherited === "nothing"
      ? "names"
      : inherited;

  const own = syntax.constructorOf(ts, node);
  const isAnnotated = (parameter: ts.Node) =>
    [...tagsOf(reader, parameter, wanted), ...composedOn(reader, parameter, wanted)].some(
      ({ rules }) => describesParameter(rules),
    );
  const isAsked = records !== "nothing" || (own && syntax.parametersOf(own).some(isAnnotated));
  const isAsInBase = !own && records === inherited && !mayFixTypes(reader, node);
  if (!isAsked || isAsInBase) return { records, parameters: undefined };
  const policy = records === "types" ? "required" : records === "names" ? "never" : "always";
  return { records, parameters: readConstructorParameters(reader, node, { ...wanted, policy }) };
}

/** Those of the class's own constructor or, with none, of the one that it inherits. */
function readConstructorParameters(reader: Reader, node: ClassNode, wanted: Wanted): Parameter[] {
  const { ts } = reader;
  const own = syntax.constructorOf(ts, node);
  if (own) return readParameters(reader, own, wanted);
  if (!syntax.extendsOf(ts, node)) return [];
  return parametersOf(reader, constructorSignature, { node, policy: wanted.policy });
}

function constructorSignature({ types }: Reader, node: ts.Node) {
  const symbol = real(types.at(node)).getSymbol();
  return symbol && types.constructors(types.ofSymbol(symbol)).at(-1);
}

/** The ways out of a constructor, each of which has to run a marker's `onCreate`. */
export function readConstructorSyntax(ts: Syntax, node: ClassNode): ConstructorSyntax | undefined {
  const declaration = syntax.constructorOf(ts, node);
  if (!declaration?.body) return undefined;
  const returns: ConstructorSyntax["returns"][number][] = [];
  const names = new Set<string>();
  let disposes = false;
  syntax.walk(declaration, (each: ts.Node) => {
    if (ts.isReturnStatement(each)) {
      returns.push({
        span: syntax.spanOf(each),
        value: each.expression && syntax.spanOf(each.expression),
      });
    }
    const { name } = each as Partial<ts.NamedDeclaration>;
    if (name && ts.isIdentifier(name) && !ts.isPropertyAccessExpression(each)) names.add(name.text);
    disposes ||= ts.isVariableStatement(each) && each.getText().startsWith("using ");
    return !ts.isArrowFunction(each) && !syntax.hasOwnThis(ts, each);
  });
  return {
    body: syntax.spanOf(declaration.body),
    hasOtherExits: disposes || returns.length > 0,
    returns,
    names,
  };
}
