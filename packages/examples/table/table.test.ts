import initSqlJs from "sql.js";
import { Account } from "./account";
import { table } from "./table";

test("SQLite holds the rules that the types state, and rows come back as instances", async () => {
  const db = new (await initSqlJs()).Database();
  const accounts = table(db, Account);
  expect(accounts.definition).toBe(
    `CREATE TABLE "Account" ("id" NUMERIC NOT NULL PRIMARY KEY, "balance" NUMERIC NOT NULL, ` +
      `"openedAt" TEXT NOT NULL, "isFrozen" INTEGER NOT NULL, "note" TEXT)`,
  );
  expect(() => db.run(`INSERT INTO Account (id) VALUES (3)`)).toThrow("NOT NULL constraint failed");

  accounts.insert(new Account(1, 250));
  db.run(`INSERT INTO Account VALUES (2, 9.5, '2024-05-06T00:00:00Z', 1, 'audit')`);
  const [first, second] = accounts.all();
  expect(first).toStrictEqual(new Account(1));
  expect(second).toMatchObject({ openedAt: new Date("2024-05-06"), isFrozen: true, note: "audit" });
  expect([first?.statement, second?.statement]).toEqual(["1: 250", "2: 9.5"]);
});
