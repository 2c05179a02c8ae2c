/**
 * TypeScript 7 runs in a process of its own. A question that is asked alone takes a round trip, which
 * costs many times as much as the answer. So answers are remembered, and can be asked for in bulk.
 */
import { memo } from "../model/memo.js";
import type { Ast, Sync } from "./modules.js";

type Request<Answer> = Generator<
  Parameters<Sync.API["batch"]>[0] extends Generator<infer Yielded> ? Yielded : never,
  Answer,
  never
>;

/** `batch` takes its requests as arguments, and the stack holds only so many of those. */
const batchSize = 10_000;

export function inBatches<Item, Answer>(
  api: Sync.API,
  items: readonly Item[],
  ask: (item: Item) => Request<Answer>,
): Answer[] {
  let answers: Answer[] = [];
  for (let at = 0; at < items.length; at += batchSize) {
    const requests = items.slice(at, at + batchSize).map((item) => ask(item));
    answers = answers.concat(api.batch(...(requests as never[])));
  }
  return answers;
}

export interface Question<Subject, Answer> {
  (subject: Subject): Answer;
  all(subjects: readonly Subject[]): Answer[];
}

function remembered<Subject, Answer>(
  askOne: (subject: Subject) => Answer,
  askAll: (subjects: Subject[]) => readonly Answer[],
): Question<Subject, Answer> {
  const known = new Map<Subject, Answer>();
  const one = memo(askOne, known);
  function all(subjects: readonly Subject[]): Answer[] {
    const missing = [...new Set(subjects)].filter((subject) => !known.has(subject));
    if (missing.length > 0)
      askAll(missing).forEach((answer, at) => known.set(missing[at]!, answer));
    return subjects.map(one);
  }
  return Object.assign(one, { all });
}

/** A name, and the place from which it is looked up. */
export type Lookup = readonly [name: string, location: Ast.Node];

export type Questions = ReturnType<typeof questionsFor>;

/** The questions that reading asks for nearly every class. Most are named as the checker's are. */
export function questionsFor(api: Sync.API, program: Sync.Program, meaningOfValues: number) {
  const { checker } = program.getProject();
  const batched = <Subject, Answer>(
    method: ((subject: Subject) => Answer) & { gen(subject: Subject): Request<Answer> },
  ) => remembered(method, (subjects) => inBatches(api, subjects, (each) => method.gen(each)));

  // A map tells its keys apart by identity, so each pair of a name and a place is made once.
  const lookupsAt = memo((location: Ast.Node) => memo((name: string): Lookup => [name, location]));
  return {
    lookup: (name: string, location: Ast.Node) => lookupsAt(location)(name),
    valueOf: remembered<Lookup, Sync.Symbol | undefined>(
      ([name, location]) => checker.resolveName(name, meaningOfValues, location),
      (all) =>
        inBatches(api, all, ([name, at]) => checker.resolveName.gen(name, meaningOfValues, at)),
    ),
    resolvedModuleOf: batched(program.getResolvedModuleFromModuleSpecifier),
    ofChecker: {
      getTypeAtLocation: remembered<Ast.Node, Sync.Type>(
        (node) => checker.getTypeAtLocation(node),
        (nodes) => checker.getTypeAtLocation(nodes),
      ),
      getSymbolAtLocation: remembered<Ast.Node, Sync.Symbol | undefined>(
        (node) => checker.getSymbolAtLocation(node),
        (nodes) => checker.getSymbolAtLocation(nodes),
      ),
      getTypeOfSymbol: remembered<Sync.Symbol, Sync.Type>(
        (symbol) => checker.getTypeOfSymbol(symbol),
        (symbols) => checker.getTypeOfSymbol(symbols),
      ),
      getAliasedSymbol: batched(checker.getAliasedSymbol),
      getBaseTypes: batched(checker.getBaseTypes),
      getDeclaredTypeOfSymbol: batched(checker.getDeclaredTypeOfSymbol),
      getExportsOfModule: batched(checker.getExportsOfModule),
      getImmediateAliasedSymbol: batched(checker.getImmediateAliasedSymbol),
      getReturnTypeOfSignature: batched(checker.getReturnTypeOfSignature),
      getSignatureFromDeclaration: batched(checker.getSignatureFromDeclaration),
      getTypeArguments: batched(checker.getTypeArguments),
    },
  };
}
