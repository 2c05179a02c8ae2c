/** Recognises what an app uses of Nest. */
import type ts from "typescript";
import { provenanceOf } from "../program/packages.js";
import type { Reader } from "../program/reader.js";

/** Whether a file may hold a handler or set a global pipe or interceptor. No other file is searched for those. */
export function mayUseNest(text: string): boolean {
  return /@nestjs\/common|@([\w$]+\.)?(Body|Query|Param)\(|useGlobal(Pipes|Interceptors)|APP_(PIPE|INTERCEPTOR)/.test(
    text,
  );
}

/** The name under which `@nestjs/common` declares a function or class, or "" for any other. */
export function nestName(reader: Reader, expression: ts.Node): string {
  const { name, from } = provenanceOf(reader, expression);
  return from === "@nestjs/common" ? name : "";
}
