// Classes to SQLite tables. The columns come from the declared types.
import { annotation, combine, fromValues, introspect, valuesOf, wrapper } from "@wrapsmith/runtime";
import type { Class, MemberInfo, Shape } from "@wrapsmith/runtime";
import type { Database, SqlValue } from "sql.js";

export const Column = annotation("Column").on("field").withTypes();
const Primary = annotation("Primary");
export const Id = combine(Column, Primary);

interface Storage {
  readonly sql: string;
  save?(value: unknown): SqlValue;
  load?(value: SqlValue): unknown;
}

function storageOf(shape: Shape): Storage | undefined {
  if (shape.kind === "string") return { sql: "TEXT" };
  if (shape.kind === "number") return { sql: "NUMERIC" };
  if (shape.kind === "boolean") return { sql: "INTEGER", save: Number, load: Boolean };
  if (shape.kind !== "class" || shape.token !== Date) return undefined;
  return {
    sql: "TEXT",
    save: (date: Date) => date.toISOString(),
    load: (text: string) => new Date(text),
  };
}

function columnOf({ name, result }: MemberInfo) {
  const all = result.shape.kind === "union" ? result.shape.alternatives : [result.shape];
  const [shape, ...others] = all.filter(({ kind }) => kind !== "null" && kind !== "undefined");
  const storage = shape && others.length === 0 ? storageOf(shape) : undefined;
  if (!storage) throw new Error(`${name} is ${result.text}, which fits no column`);
  return { ...storage, isRequired: all.length === 1, empty: result.optional ? undefined : null };
}

export const Row = wrapper<{ save(): Record<string, SqlValue> }>().bind(
  {
    save: valuesOf(Column, {
      prepare(member) {
        const { save } = columnOf(member);
        return (value) =>
          value === undefined || value === null ? null : save ? save(value) : value;
      },
    }),
  },
  {
    create: fromValues(Column, {
      prepare(member) {
        const { load, empty } = columnOf(member);
        return (value) => (value === null ? empty : load ? load(value) : value);
      },
    }),
  },
);

const quoted = (name: string) => `"${name.replaceAll('"', '""')}"`;

/** Creates the class's table, and returns the ways to use it. */
export function table<T extends object>(db: Database, Entity: Class<T>) {
  const [name, members] = [quoted(Entity.name), introspect(Entity).membersWith(Column)];
  const columns = members.map((member) => {
    const { sql, isRequired } = columnOf(member);
    const rules = [isRequired && "NOT NULL", member.argsOf(Primary).length > 0 && "PRIMARY KEY"];
    return [quoted(member.name), sql, ...rules].filter(Boolean).join(" ");
  });
  const definition = `CREATE TABLE ${name} (${columns.join(", ")})`;
  db.run(definition);

  const create = Row.creator(Entity);
  return {
    definition,
    insert(entity: T) {
      const row = Row.wrap(entity).save();
      db.run(
        `INSERT INTO ${name} VALUES (${members.map(() => "?").join()})`,
        members.map((each) => row[each.name] ?? null),
      );
    },
    all: () => Array.from(rowsOf(db, `SELECT * FROM ${name}`), (row) => create(row)),
  };
}

function* rowsOf(db: Database, query: string) {
  const statement = db.prepare(query);
  while (statement.step()) yield statement.getAsObject();
  statement.free();
}
