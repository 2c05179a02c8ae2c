import { primitiveTokens, type Class, type Token } from "../converters/token.js";
import { accessByName, operations } from "../members/member.js";
import type { Member, MemberType, Tag } from "../members/member.js";
import type { CompiledMember, CompiledType } from "./contract.js";

/** Turns a generated description into the member that plain mode would have recorded. */
export function expandMember(record: CompiledMember, name: string | symbol, owner: Class): Member {
  const tags: Tag[] = [];
  let stated: readonly Token[] = [];
  for (const tag of record.tags) {
    if ("~types" in tag) stated = tag["~types"];
    else tags.push("~tag" in tag ? tag["~tag"] : tag);
  }

  const kind = record.kind ?? "field";
  const isHidden = !!(record.get ?? record.set);
  const head = { name, kind, isStatic: !!record.static, isHidden } as const;
  const access = isHidden ? record : accessByName(name, !record.writeonly, !record.readonly);
  const parameters = record.parameters ?? (kind === "method" ? [] : [{ type: record.type }]);
  return {
    ...head,
    ...operations(head, access, () => owner),
    tags,
    type: expandType(record.type, kind === "method" && parameters.length ? undefined : stated[0]),
    parameters: parameters.map((parameter, index) => ({
      name: parameter.name,
      optional: !!parameter.optional,
      type: expandType(parameter.type, stated[index]),
      annotations: parameter.tags?.map((tag) => tag["~tag"].name),
    })),
  };
}

function expandType(type: CompiledType, stated: Token | undefined): MemberType {
  const { token, ...facts } = typeof type === "string" ? { token: type, text: type } : type;
  return {
    optional: false,
    ...facts,
    get token() {
      return stated ?? (typeof token === "string" ? primitiveTokens[token] : attempt(token));
    },
  };
}

/** False while a class that the member's types name is not yet defined. */
export function isReady({ type, parameters = [] }: CompiledMember): boolean {
  return [type, ...parameters.map((parameter) => parameter.type)].every(
    (each) => typeof each === "string" || typeof each.token !== "function" || attempt(each.token),
  );
}

function attempt(token: (() => Token | undefined) | undefined): Token | undefined {
  try {
    return token?.();
  } catch {
    return undefined; // The class is defined later, or only declared.
  }
}
