/**
 * Asks in a few round trips what reading would otherwise ask member by member. Each wave follows from
 * the answers to the one before: a member's type, that type's parts, their classes, and so on. It
 * only fills caches, so a question that it misses costs time and changes no result.
 */
import type { LikelyQuestions } from "../read/likely-questions.js";
import type { Ast, Native, Sync } from "./modules.js";
import { inBatches, type Questions } from "./questions.js";

/** Enough for `Line[] | null`. */
const levelsOfParts = 3;

export function prefetch(native: Native, questions: Questions, likely: LikelyQuestions<Ast.Node>) {
  try {
    fetchClasses(
      native,
      questions,
      withParts(native, questions, typesOf(native, questions, likely)),
    );
    fetchNames(native, questions, likely);
  } catch {
    // Reading meets the same fault, and reports it on the class that it belongs to.
  }
}

/** Of a method, the type of its result. */
function typesOf({ ast }: Native, { ofChecker }: Questions, { typed }: LikelyQuestions<Ast.Node>) {
  const types = ofChecker.getTypeAtLocation.all(typed.filter((it) => !ast.isMethodDeclaration(it)));
  const signatures = ofChecker.getSignatureFromDeclaration.all(
    typed.filter(ast.isMethodDeclaration),
  );
  return types.concat(ofChecker.getReturnTypeOfSignature.all(signatures));
}

function withParts({ api }: Native, { ofChecker }: Questions, roots: readonly Sync.Type[]) {
  const found = new Set(roots);
  let latest = [...found];
  for (let level = 0; level < levelsOfParts; level++) {
    const unions = latest.filter((type) => type.isUnionType());
    const references = latest.filter((type) => type.isTypeReference());
    const parts = [
      ...inBatches(api, unions, (union) => union.getTypes.gen()),
      ...ofChecker.getTypeArguments.all(references.filter((type) => !type.isClassOrInterface())),
    ];
    latest = parts.flat().filter((type) => !found.has(type) && found.add(type));
  }
  return [...found];
}

function fetchClasses({ api, sync }: Native, { ofChecker }: Questions, types: Sync.Type[]): void {
  const named = types.filter((type) => type.isClassOrInterface());
  const classes = inBatches(api, named, (type) => type.getSymbol.gen()).filter(
    (symbol): symbol is Sync.Symbol => !!symbol && !!(symbol.flags & sync.SymbolFlags.Class),
  );
  ofChecker.getTypeOfSymbol.all(classes);
  const declared = ofChecker.getDeclaredTypeOfSymbol.all(classes);
  ofChecker.getBaseTypes.all(declared.filter((type) => type.isClassOrInterface()));
}

function fetchNames({ sync }: Native, questions: Questions, likely: LikelyQuestions<Ast.Node>) {
  const { ofChecker, lookup, valueOf, resolvedModuleOf } = questions;
  const { names, lookups, specifiers } = likely;
  const symbols = [
    ...ofChecker.getSymbolAtLocation.all([...names, ...specifiers]),
    ...valueOf.all(lookups.map(([name, location]) => lookup(name, location))),
  ];
  const aliases = symbols.filter(
    (symbol): symbol is Sync.Symbol => !!symbol && !!(symbol.flags & sync.SymbolFlags.Alias),
  );
  ofChecker.getAliasedSymbol.all(aliases);
  ofChecker.getImmediateAliasedSymbol.all(aliases);
  resolvedModuleOf.all(specifiers as Ast.StringLiteral[]);
}
