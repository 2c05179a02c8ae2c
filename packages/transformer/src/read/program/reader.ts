import { memo } from "../../model/memo.js";
import type { SelectRule } from "../../model/public-types.js";
import type { Compiler, Syntax } from "./compiler.js";
import { TypeReader } from "./type-reader.js";

/** What every step of reading one program is handed. */
export interface Reader {
  readonly compiler: Compiler;
  readonly ts: Syntax;
  readonly types: TypeReader;
  readonly rules: readonly SelectRule[];
  /** Whether doc comments are recorded. */
  readonly docs: boolean;
}

export function createReader(
  compiler: Compiler,
  rules: readonly SelectRule[],
  { docs } = { docs: false },
): Reader {
  return { compiler, ts: compiler.ts, types: new TypeReader(compiler), rules, docs };
}

/** Remembers a reading step's results for as long as the reader lives. */
export function perReader<Key, Value>(
  read: (reader: Reader, key: Key) => Value,
): (reader: Reader, key: Key) => Value {
  const memos = new WeakMap<Reader, (key: Key) => Value>();
  return (reader, key) => {
    let remembered = memos.get(reader);
    if (!remembered) memos.set(reader, (remembered = memo((each) => read(reader, each))));
    return remembered(key);
  };
}
