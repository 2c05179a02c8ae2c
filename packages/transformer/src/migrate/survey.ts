/** Reads the whole project: how each class would be ported, and what stands in the way. */
import {
  SyntaxKind,
  type ClassDeclaration,
  type PropertyDeclaration,
  type SourceFile,
} from "ts-morph";
import { readCalls, type Swap } from "./calls.js";
import { classesIn } from "./declared.js";
import { allDecoratorsOf, calleeOf, isJsonClass, mayBeOld } from "./decorators.js";
import { readHandlers } from "./handlers.js";
import { lineOf } from "./heritage.js";
import { Unportable, type Change, type Obstacle, type Port, type Role } from "./model.js";
import { readApp } from "./nest.js";
import { nameOf, originOf } from "./origins.js";
import { portClass } from "./port-class.js";
import { valueUses } from "./references.js";

export interface Survey {
  /** The classes with old decorators, their own or inherited. */
  readonly candidates: readonly ClassDeclaration[];
  /** The candidates that handlers take. */
  readonly taken: ReadonlySet<ClassDeclaration>;
  /** It also has the plain classes that candidates need. */
  readonly ports: ReadonlyMap<ClassDeclaration, Port>;
  readonly obstacles: readonly Obstacle[];
  readonly swaps: readonly Swap[];
  readonly app: Change;
}

type Classes = Set<ClassDeclaration>;

export function survey(files: readonly SourceFile[], isChosen: (file: string) => boolean): Survey {
  const classes = files.flatMap((file) => file.getDescendantsOfKind(SyntaxKind.ClassDeclaration));
  const candidates = classes.filter(isCandidate);
  const app = readApp(files);
  const calls = readCalls(files);
  const handlers = readHandlers(classes, app);

  const called = (direction: Swap["direction"]) =>
    calls.swaps.filter((swap) => swap.direction === direction).map((swap) => swap.owner);
  const piped = (isQuery: boolean) =>
    handlers.taken.filter((each) => each.isQuery === isQuery).map((each) => each.owner);
  const filtering = candidates.filter((owner) => lineOf(owner).some(filtersOutput));
  const [bodies, queries] = [withParts(piped(false)), withParts(piped(true))];
  const inCalls = withParts(called("decode"));
  const decoded = new Set([...bodies, ...queries, ...inCalls]);
  const transforming = candidates.filter((each) => !decoded.has(each) && has(each, ["Transform"]));
  const hiding = withSubclasses([...filtering, ...transforming], classes);
  const sent = withParts([
    ...withSubclasses([...handlers.given, ...called("encode")], classes),
    ...hiding,
  ]);
  for (const owner of sent)
    if (lineOf(owner).some((it) => has(it, ["Transform"]))) hiding.add(owner);
  const whitelisted = withParts(
    app.settings.whitelist ? handlers.taken.map((each) => each.owner) : [],
    (member) =>
      member.getDecorators().some((each) => originOf(calleeOf(each))?.name === "ValidateNested"),
  );
  const roleOf = (owner: ClassDeclaration): Role => ({
    isDecoded: decoded.has(owner),
    isCalled: inCalls.has(owner),
    isBody: bodies.has(owner),
    isQuery: queries.has(owner),
    isWhitelisted: whitelisted.has(owner),
    isSent: sent.has(owner),
  });

  const ports = new Map<ClassDeclaration, Port>();
  const obstacles: Obstacle[] = [];
  const obstruct = (owners: Iterable<ClassDeclaration>, reason: string | undefined) => {
    if (reason) for (const owner of owners) obstacles.push({ owner, reason });
  };
  const wanted = new Set(candidates);
  for (const owner of wanted) {
    if (!isChosen(owner.getSourceFile().getFilePath()))
      obstruct([owner], "it is outside the given paths");
    try {
      const port = portClass(owner, roleOf(owner), app.settings);
      ports.set(owner, port);
      for (const needed of port.needs) {
        if (isJsonClass(needed)) continue;
        wanted.add(needed);
        obstacles.push({ owner, unless: needed, reason: `it needs ${nameOf(needed)}` });
      }
    } catch (error) {
      if (!(error instanceof Unportable)) throw error;
      obstruct([owner], error.message);
    }
  }

  for (const { owner, obstacle } of handlers.taken) obstruct([owner], obstacle);
  // A value that is declared as a base may be an instance of a subclass.
  for (const { owner, reason } of calls.kept)
    obstruct(withParts([...withSubclasses([owner], classes)]), reason);
  // A call is swapped only if its class is ported. One that stays sends all members of any `@Json`
  // instance inside, and a type parameter or an `any` may stand for any class.
  for (const whole of new Set(called("encode"))) {
    const reason = `instanceToPlain may take it inside ${nameOf(whole)}`;
    for (const owner of hiding)
      if (owner !== whole) obstacles.push({ owner, unless: whole, reason });
  }
  obstruct(wanted, calls.checksAny);
  obstruct(hiding, calls.filtersAny);
  obstruct(sent, app.serializerObstacle);
  const references = new Set(calls.swaps.map((swap) => swap.reference));
  obstacles.push(...valueUses(files, wanted, references));

  const taken = new Set(handlers.taken.map((each) => each.owner).filter(isCandidate));
  return { candidates, taken, ports, obstacles, swaps: calls.swaps, app };
}

function isCandidate(owner: ClassDeclaration): boolean {
  if (isJsonClass(owner)) return false;
  const named = owner.getExtends()?.getDescendantsOfKind(SyntaxKind.Identifier) ?? [];
  const sources = named.flatMap((each) => classesIn(each.getType(), each));
  return [owner, ...sources].flatMap(lineOf).some((each) => {
    const decorators = [...each.getProperties(), ...each.getGetAccessors()].flatMap((member) =>
      member.getDecorators(),
    );
    return decorators.some(mayBeOld) || has(each, ["Exclude", "Expose"]);
  });
}

const has = (owner: ClassDeclaration, names: readonly string[]) =>
  allDecoratorsOf(owner).some((each) => {
    const origin = originOf(calleeOf(each));
    return origin?.from === "class-transformer" && names.includes(origin.name);
  });

const filtersOutput = (owner: ClassDeclaration) =>
  has(owner, ["Exclude", "Expose"]) ||
  allDecoratorsOf(owner).some((each) => each.getText().includes("toPlainOnly"));

function withSubclasses(bases: ClassDeclaration[], all: readonly ClassDeclaration[]): Classes {
  return new Set(all.filter((owner) => lineOf(owner).some((each) => bases.includes(each))));
}

/** With their bases, and the classes in their members. */
function withParts(
  roots: readonly ClassDeclaration[],
  follows: (member: PropertyDeclaration) => boolean = () => true,
): Classes {
  const found = new Set(roots);
  for (const owner of found) {
    const held = owner
      .getProperties()
      .filter(follows)
      .flatMap((member) => classesIn(member.getType(), member));
    for (const each of [...lineOf(owner), ...held]) found.add(each);
  }
  return found;
}
