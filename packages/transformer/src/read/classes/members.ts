import type ts from "typescript";
import type { Member, Parameter, Tag } from "../../model/origin-class.js";
import { messages, Refusal } from "../../model/problems.js";
import { inRuleOrder } from "../../model/rules.js";
import { json } from "../../model/rules.js";
import type { Signature, Token, Type } from "../../model/types.js";
import { composedBy } from "../annotations/composed.js";
import { recognise } from "../annotations/decorators.js";
import { describesField, describesParameter } from "../annotations/placement.js";
import { ownTags, spelledTag } from "../annotations/tags.js";
import type { Reader } from "../program/reader.js";
import type { ClassNode, MemberNode } from "../program/syntax.js";
import * as syntax from "../program/syntax.js";
import { opaque } from "../program/type-reader.js";
import type { ImportPolicy } from "../types/imports/added-imports.js";
import { notesOf, parametersOf, readDeclared, type Question } from "../types/declared.js";

/** Which of a class's decorators make members, and how much is to be recorded about those. */
export interface Wanted {
  /** Each `named` spelling, and whether a binding looks at its arguments. */
  readonly spellings: ReadonlyMap<string, boolean>;
  readonly policy: ImportPolicy;
  /** False when a subclass reads a base for its `named` members alone. */
  readonly isOwn: boolean;
  /** The keys of the inherited members whose full types are recorded, as an override's must be. */
  readonly typed?: ReadonlySet<string>;
}

/** The declarations of one member: a getter and its setter, or a method and its overloads. */
export type Declarations = readonly [MemberNode, ...MemberNode[]];

const declarations = new WeakMap<Member, MemberNode>();

export function declarationOf(member: Member): MemberNode | undefined {
  return declarations.get(member);
}

export function copyMember(member: Member, changes: Partial<Member>): Member {
  const copy = { ...member, ...changes };
  const node = declarations.get(member);
  if (node) declarations.set(copy, node);
  return copy;
}

/** Members with one key override each other. */
export function keyOf({ name, isStatic }: Pick<Member, "name" | "isStatic">): string {
  return `${isStatic} ${name}`;
}

export function declarationsIn({ ts }: Reader, node: ClassNode): Declarations[] {
  const byName = new Map<string, [MemberNode, ...MemberNode[]]>();
  for (const each of syntax.memberNodesOf(ts, node)) {
    const { text, computed } = syntax.nameOf(ts, each);
    // Two fields with one computed expression may well have two keys.
    const unique = computed && ts.isPropertyDeclaration(each) ? each.pos : "";
    const id = [syntax.isStatic(ts, each), ts.isPrivateIdentifier(each.name), unique, text].join();
    if (!byName.get(id)?.push(each)) byName.set(id, [each]);
  }
  return [...byName.values()];
}

/** The annotated members, in the order that decorators can see. */
export function readMembers(reader: Reader, node: ClassNode, wanted: Wanted): Member[] {
  return declarationsIn(reader, node)
    .filter((group) => group.some((each) => memberTags(reader, each, wanted).length > 0))
    .map((group) => readMember(reader, group, wanted))
    .sort((a, b) => inRuleOrder(a, b) || a.span.start - b.span.start);
}

export function tagsOf(reader: Reader, node: ts.Node, { spellings, isOwn }: Wanted): Tag[] {
  const { ts } = reader;
  return syntax.decoratorsOf(ts, node).flatMap((decorator) => {
    const wantsArguments = spellings.get(syntax.spellingOf(ts, decorator));
    if (wantsArguments !== undefined) return spelledTag(ts, decorator, { wantsArguments, isOwn });
    return isOwn ? ownTags(reader, decorator) : [];
  });
}

function memberTags(reader: Reader, node: MemberNode, wanted: Wanted): Tag[] {
  const tags = tagsOf(reader, node, wanted);
  const isParameter = reader.ts.isConstructorDeclaration(node.parent);
  return isParameter ? tags.filter(({ rules }) => describesField(rules)) : tags;
}

export const asksForTypes = (tags: readonly Pick<Tag, "rules">[]) =>
  tags.some(({ rules }) => rules?.withTypes);

/** The annotations that users' own decorators on a node may apply. */
export function composedOn(reader: Reader, node: ts.Node, { spellings, isOwn }: Wanted) {
  const { ts } = reader;
  return (isOwn ? syntax.decoratorsOf(ts, node) : [])
    .filter((each) => !spellings.has(syntax.spellingOf(ts, each)))
    .filter((each) => recognise(reader, each).kind === "foreign")
    .flatMap((each) => composedBy(reader, each));
}

export function readMember(reader: Reader, group: Declarations, given: Wanted): Member {
  const { ts, types } = reader;
  const tagged = group.map((each) => memberTags(reader, each, given));
  const node = group[tagged.findIndex(({ length }) => length > 0)] ?? group.at(-1)!;
  const isStatic = syntax.isStatic(ts, node);
  const tags = tagged.flat();
  const isTyped =
    asksForTypes(tags) ||
    // It may have its `@Field` from a base that `pick` or `omit` has made.
    tags.some(({ annotation }) => annotation === json.checkAnnotation) ||
    asksForTypes(group.flatMap((each) => composedOn(reader, each, given))) ||
    given.typed?.has(keyOf({ name: syntax.nameOf(ts, node).text, isStatic }));
  const wanted: Wanted = isTyped ? { ...given, policy: "required" } : given;

  const { text: name, computed } = syntax.nameOf(ts, node);
  const isHidden = ts.isPrivateIdentifier(node.name);
  const isImplemented = syntax.isImplemented(ts, node);
  if (wanted.isOwn ? computed && !isImplemented : (computed ?? isHidden)) {
    throw new Refusal(
      messages.misplaced(
        `Generated code cannot reach the member ${name}`,
        wanted.isOwn ? "Give it a plain name" : "Mark the base that declares it",
      ),
      wanted.isOwn ? syntax.spanOf(node.name) : undefined,
    );
  }

  const kind = syntax.kindOf(ts, node);
  const stated = wanted.isOwn ? statedTypes(reader, group, wanted) : undefined;
  const getter = group.find((each) => ts.isGetAccessorDeclaration(each));
  const setter = group.find((each) => ts.isSetAccessorDeclaration(each));
  const parameters = readParameters(reader, setter ?? node, wanted, stated?.tokens);
  const source = getter ?? (setter && syntax.parametersOf(setter)[0]) ?? node;
  const declared = readDeclared(reader, ts.isMethodDeclaration(node) ? resultOf : typeAt, {
    policy: wanted.policy,
    isForeign: !wanted.isOwn,
    node: source,
    stated: kind === "method" && parameters.length > 0 ? undefined : stated?.tokens[0],
  });

  const member: Member = {
    name,
    span: syntax.spanOf(node.name),
    twin: getter && setter && syntax.spanOf((node === getter ? setter : getter).name),
    kind,
    isStatic,
    isHidden,
    computed: computed && syntax.spanOf(computed),
    isReadable: !setter || !!getter,
    isReadonly: getter ? !setter : syntax.hasModifier(node, ts.SyntaxKind.ReadonlyKeyword),
    isAssigned:
      reader.compiler.options.strictNullChecks &&
      (!ts.isPropertyDeclaration(node) || node.initializer !== undefined),
    tags,
    stated: stated?.span,
    declared,
    parameters:
      kind === "method" || setter
        ? parameters
        : [{ name: undefined, declared, optional: false, rest: false, tags: [] }],
    signatures: ts.isMethodDeclaration(node)
      ? group.length > 1
        ? types.signatures(types.at(node))
        : [signatureOf(node, parameters, declared.type)]
      : [],
    hasDefault: !!(node as Partial<ts.PropertyDeclaration>).initializer,
    ...notesOf(reader, node, ...group),
  };
  const callable = kind === "method" ? undefined : callableOf(reader, member, node.parent, wanted);
  const whole = callable ? { ...member, callable } : member;
  declarations.set(whole, node);
  return whole;
}

/** `callAll` calls the function in a field, as it does a method. */
function callableOf(
  reader: Reader,
  member: Member,
  owner: ts.Node,
  { policy, isOwn }: Wanted,
): Member["callable"] {
  const { ts, types } = reader;
  const { type, token } = member.declared;
  if (token && token.id !== "any") return undefined;
  const alternatives = types.alternatives(type);
  const isFunction = (each: Type) =>
    types.category(each) === "other" && types.signatures(each).length > 0;
  const functions = alternatives.filter(isFunction);
  const [first] = functions;
  const isLoose = (each: Type) =>
    types.category(each) === "any" ||
    types.isTypeParameter(each) ||
    /^(Function|object|\{\})$/.test(types.text(each));
  if (!first && !alternatives.some(isLoose)) return undefined;
  if (!first || functions.length > 1) return { method: undefined, isCertain: false };

  const signatures = types.signatures(first);
  const node = ts.isConstructorDeclaration(owner) ? owner.parent : owner;
  const at = {
    node,
    policy: policy === "required" ? "always" : policy,
    isForeign: !isOwn,
  } as const;
  const parameters = parametersOf(reader, () => signatures.at(-1), at);
  const declared = { ...member.declared, type: signatures.at(-1)!.result };
  const method: Member = { ...member, kind: "method", signatures, parameters, declared };
  return { method, isCertain: alternatives.length === 1 && member.hasDefault };
}

function statedTypes(reader: Reader, group: Declarations, { spellings }: Wanted) {
  const { ts, types } = reader;
  for (const decorator of group.flatMap((each) => syntax.decoratorsOf(ts, each))) {
    if (spellings.has(syntax.spellingOf(ts, decorator))) continue;
    const found = recognise(reader, decorator);
    if (found.kind !== "types") continue;
    const tokens = (types.tuple(found.tokens) ?? []).map(
      (each) => types.asToken(each) ?? types.asToken(types.signatures(each)[0]?.result ?? each),
    );
    return { span: syntax.spanOf(decorator.expression), tokens };
  }
  return undefined;
}

export function readParameters(
  reader: Reader,
  owner: ts.Node,
  wanted: Wanted,
  stated: readonly (Token | undefined)[] = [],
): Parameter[] {
  return syntax
    .parametersOf(owner)
    .flatMap((each, index) => readParameter(reader, each, wanted, stated[index]));
}

/** A rest parameter of tuple type stands for several. */
function readParameter(
  reader: Reader,
  node: ts.ParameterDeclaration,
  wanted: Wanted,
  stated: Token | undefined,
): Parameter[] {
  const { ts } = reader;
  const rest = !!node.dotDotDotToken;
  const isInConstructor = ts.isConstructorDeclaration(node.parent);
  const tags = tagsOf(reader, node, wanted).filter(
    ({ rules }) => !isInConstructor || describesParameter(rules),
  );
  const isTyped = asksForTypes([...tags, ...composedOn(reader, node, wanted)]);
  const at = {
    node,
    policy: isTyped ? "required" : wanted.policy,
    isForeign: !wanted.isOwn,
  } as const;
  if (rest && spreadAt(reader, node)) {
    const all = parametersOf(reader, spreadAt, { ...at, isItem: true });
    return all.map((each, index) => (index === 0 ? { ...each, tags } : each));
  }
  const parameter = {
    name: ts.isIdentifier(node.name) ? node.name.text : undefined,
    declared: readDeclared(reader, rest ? itemAt : typeAt, { ...at, stated }),
    optional: rest || !!(node.questionToken ?? node.initializer),
    rest,
    tags,
  };
  return [{ ...parameter, ...notesOf(reader, node) }];
}

const typeAt: Question<Type> = ({ types }, node) => types.at(node);
const itemAt: Question<Type> = ({ types }, node) => types.item(types.at(node));

const spreadAt: Question<Pick<Signature, "parameters">> = ({ types }, node) => {
  const parameters = types.spread(types.at(node));
  return parameters && { parameters };
};

const resultOf: Question<Type> = ({ ts, types, compiler: { checker } }, given) => {
  const node = given as ts.MethodDeclaration;
  if (node.type && !ts.isTypePredicateNode(node.type)) return types.at(node.type);
  const signature = checker.getSignatureFromDeclaration(node);
  return signature && opaque(checker.getReturnTypeOfSignature(signature));
};

function signatureOf(
  node: ts.MethodDeclaration,
  parameters: readonly Parameter[],
  result: Signature["result"],
): Signature {
  return {
    parameters: parameters.map(({ name, declared, optional, rest }, index) => ({
      name: name ?? String(index),
      type: declared.type,
      optional,
      rest,
    })),
    result,
    isGeneric: !!node.typeParameters?.length,
  };
}
