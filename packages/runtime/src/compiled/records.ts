/** Turns generated records into the members that plain mode would have recorded. */
import type { Class, LazyToken } from "../converters/token.js";
import { primitiveTokens, resolveToken } from "../converters/token.js";
import type { DeclaredType, Member, Parameter, Tag } from "../members/member.js";
import { accessByName, operations, taggedWith } from "../members/member.js";
import type { CompiledMember, CompiledParameter, CompiledTag, CompiledType } from "./contract-1.js";

export function tagsIn(given: readonly (CompiledTag | undefined)[] = []): Tag[] {
  const tags: Tag[] = [];
  for (const tag of given) {
    if (!tag || "~types" in tag) continue;
    if ("~parts" in tag) tags.push(...tagsIn(tag["~parts"]));
    else tags.push("~tag" in tag ? tag["~tag"] : tag);
  }
  return tags;
}

export function expandMember(record: CompiledMember, name: string | symbol, owner: Class): Member {
  let stated: readonly LazyToken[] = [];
  for (const tag of record.tags) if (tag && "~types" in tag) stated = tag["~types"];

  const { kind = "field", parameters } = record;
  const isMethod = kind === "method";
  const isHidden = record.inherited ? String(name)[0] === "#" : !!(record.get ?? record.set);
  const head = { name, kind, isStatic: !!record.static, isHidden } as const;
  const access = isHidden ? record : accessByName(name, !record.writeonly);
  const { read, write } = operations(head, access, () => owner);
  const type = expandType(record.type, isMethod && parameters?.length ? undefined : stated[0]);
  return {
    name,
    kind,
    isStatic: head.isStatic,
    isHidden,
    read,
    write: record.readonly ? undefined : write,
    initialise: kind === "field" ? write : undefined,
    hasDefault: record.hasDefault,
    notes: record,
    callParameters: expandParameters(record.call),
    tags: tagsIn(record.tags),
    type,
    parameters:
      expandParameters(parameters, stated) ?? (isMethod ? [] : [{ type, optional: false }]),
  };
}

export function expandParameters(
  records: readonly CompiledParameter[] | undefined,
  stated: readonly LazyToken[] = [],
): Parameter[] | undefined {
  return records?.map(({ optional, type, tags, ...facts }, index) =>
    taggedWith(
      { ...facts, optional: !!optional, type: expandType(type, stated[index]) },
      tagsIn(tags),
    ),
  );
}

function expandType(type: CompiledType, stated: LazyToken | undefined): DeclaredType {
  const facts = typeof type === "string" ? { token: type } : type;
  const { token } = facts;
  if (typeof token === "string" && !stated) {
    return { optional: false, text: token, ...facts, token: primitiveTokens[token] };
  }
  return {
    optional: false,
    text: token as string,
    ...facts,
    get token() {
      return resolveToken(stated ?? (token as LazyToken | undefined));
    },
  };
}

/** False while a class that the member's types name is not yet defined. */
export function isReady({ type, parameters = [], tags }: CompiledMember): boolean {
  const declared = [type, ...parameters.map((parameter) => parameter.type)];
  return [
    ...declared.map((each) => (Object(each) as { token?: unknown }).token),
    ...tags.flatMap((tag) => (tag && "~types" in tag ? tag["~types"] : [])),
  ].every((token) => typeof token !== "function" || resolveToken(token as LazyToken));
}
