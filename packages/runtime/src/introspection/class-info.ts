import { listedUses } from "../access/candidates.js";
import { isWritable, reader, writer } from "../access/read-write.js";
import { scopeOf, type Scope } from "../access/scope.js";
import type { Annotation } from "../annotations/annotation.js";
import { chainOf } from "../compiled/chain.js";
import type { Class } from "../converters/token.js";
import { Code, fail } from "../errors.js";
import type { Member, Notes, Parameter, Run, Tag } from "../members/member.js";
import { keyOf, nameOf } from "../members/member.js";
import { constructorParameters } from "./constructor.js";
import type { Annotated, ClassInfo, MemberInfo, ParameterInfo } from "./info.js";
import { notRecorded, published, typeOf } from "./member-type.js";

/**
 * Describes a class, marked or not, without an instance of it.
 *
 * @example
 * ```ts
 * const info = introspect(Users);
 * info.argsOf(Controller); // [["/users"]]
 * info.parameters[0].type.token; // Db
 * ```
 */
export function introspect<Owner extends Class>(owner: Owner): ClassInfo<Owner["prototype"]> {
  const { prototype } = Object(owner) as Partial<Class>;
  if (typeof owner !== "function" || !prototype) {
    fail(Code.BadArgument, "Give introspect() a class. Is there a circular import?");
  }
  return classInfo({ ...scopeOf(prototype, chainOf(prototype)), owner, path: ["introspect"] });
}

export function classInfo(scope: Scope): ClassInfo {
  const { owner, chain } = scope;
  const known = {
    name: owner.name,
    class: owner,
    construct: (...args: unknown[]) =>
      new (owner as Class & (new (...args: unknown[]) => object))(...args),
    membersWith: (annotation: Annotation) =>
      listedUses({ annotation }, scope).map(({ member, args }) =>
        memberInfo(member, { name: annotation["~annotation"], args }, scope),
      ),
    ...annotated(
      chain.flatMap(({ layer }) => layer.tags ?? []),
      chain.find(({ layer, prototype }) => prototype === owner.prototype && layer.doc)?.layer,
    ),
  };
  return withLazy<ClassInfo>(known, {
    members: () =>
      Array.from(declarations(scope).values(), (all) =>
        memberInfo(all[0]!, all[0]!.tags[0]!, scope),
      ),
    parameters: () =>
      parameterInfos(constructorParameters(scope), `The constructor of ${owner.name}`),
  });
}

export function memberInfo(member: Member, { name, args }: Tag, scope: Scope): MemberInfo {
  const place = `${scope.owner.name}.${String(member.name)}`;
  const type = typeOf(member);
  const isMethod = member.kind === "method";
  // Made on first use: a read-only member is an error only for code that writes it.
  let read: Run | undefined;
  let write: Run | undefined;
  const holderOf = (origin: object) => originFor(member, origin, scope.owner, place);
  const known = {
    name: nameOf(member),
    kind: member.kind,
    isStatic: member.isStatic,
    annotation: name,
    args,
    type: type && published(type, place),
    isReadable: !!member.read,
    isWritable: isWritable(member),
    get: (origin: object, ...given: unknown[]) =>
      (read ??= reader(member, {}, scope))(holderOf(origin), ...given),
    set: (origin: object, value: unknown) =>
      void (write ??= writer(member, {}, scope))(holderOf(origin), value),
    ...annotated(
      declarations(scope)
        .get(identityOf(member))!
        .flatMap(({ tags }) => tags),
      member.notes,
    ),
  };
  // In plain mode, the type that is stated for a method with parameters is that of the first.
  const isStated = member.hasDefault === undefined && isMethod && member.parameters?.length;
  const result = isStated && member.type?.text === undefined ? undefined : member.type;
  const hasDefault = () =>
    member.hasDefault ?? (!isMethod && notRecorded(place, "its initialiser"));
  return withLazy<MemberInfo>(known, {
    parameters: () => parameterInfos(isMethod ? member.parameters : [], place),
    result: () => published(result ?? notRecorded(place, "its type"), place),
    hasDefault,
    default: () => (hasDefault() ? defaultIn(member.notes) : undefined),
  });
}

/** A static member is reached from an instance by its `constructor`, which a prototype has too. */
function originFor({ isStatic }: Member, origin: object, owner: Class, place: string): object {
  if (typeof origin === "object" && origin) return origin;
  const isClass = origin === owner || Object.prototype.isPrototypeOf.call(owner, origin);
  if (isClass && isStatic) return (origin as Class).prototype;
  if (!isClass && typeof origin === "function") return origin;
  return fail(Code.BadArgument, `Give ${place} an instance${isStatic ? ", or the class" : ""}.`);
}

function parameterInfos(parameters: readonly Parameter[] | undefined, owner: string) {
  return (parameters ?? notRecorded(owner, "its parameters")).map((parameter, index) =>
    parameterInfo(parameter, index, owner),
  );
}

export function parameterInfo(parameter: Parameter, index: number, owner: string): ParameterInfo {
  const { name, type, optional, rest = false, tags, annotations = [] } = parameter;
  const place = `Parameter ${name ?? index} of ${owner.replace(/^The/, "the")}`;
  const known = {
    index,
    ...annotated(tags ?? annotations.map((each) => ({ name: each, args: [] })), parameter),
  };
  const ifCompiled = <T>(value: T, what: string) =>
    name === undefined ? notRecorded(place, what) : value;
  return withLazy<ParameterInfo>(
    known,
    {
      name: () => ifCompiled(name!, "its name"),
      type: () => published(type ?? notRecorded(place, "its type"), place),
      optional: () => optional ?? notRecorded(place, "whether it is optional"),
      default: () => ifCompiled(defaultIn(parameter), "its default value"),
      rest: () => ifCompiled(rest, "whether it is a rest parameter"),
    },
    name !== undefined,
  );
}

const defaultIn = (notes: Notes = {}) =>
  "default" in notes ? { value: notes.default } : undefined;

function annotated(annotations: readonly Tag[], { doc }: Notes = {}): Annotated {
  return {
    ...(doc && { doc }),
    annotations,
    argsOf: <Args>(annotation: Annotation<string, Args>) =>
      annotations
        .filter(({ name }) => name === annotation["~annotation"])
        .map(({ args }) => args as Args),
  };
}

/** Adds properties that are computed on first read. One that may throw is kept from spread and JSON. */
function withLazy<Info>(
  known: object,
  getters: { [Name in keyof Info]?: () => Info[Name] },
  enumerable = false,
): Info {
  for (const [name, compute] of Object.entries<(() => unknown) | undefined>(getters)) {
    let value: unknown;
    Object.defineProperty(known, name, { enumerable, get: () => (value ??= compute!()) });
  }
  return known as Info;
}

const identityOf = (member: Member) =>
  member.isHidden || (member.isStatic && typeof member.name === "symbol") ? member : keyOf(member);

const byScope = new WeakMap<object, Map<unknown, Member[]>>();

/** For each member, its annotated declarations along the chain. */
function declarations({ groups }: Scope): Map<unknown, Member[]> {
  let found = byScope.get(groups);
  if (!found) {
    byScope.set(groups, (found = new Map<unknown, Member[]>()));
    for (const member of groups.flat()) {
      found.set(identityOf(member), [...(found.get(identityOf(member)) ?? []), member]);
    }
  }
  return found;
}
