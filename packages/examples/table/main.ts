import initSqlJs from "sql.js";
import { Account } from "./account";
import { table } from "./table";

void initSqlJs().then(({ Database }) => {
  const accounts = table(new Database(), Account);
  accounts.insert(new Account(1, 250));
  console.log(accounts.definition);
  console.log(accounts.all().map(({ statement }) => statement));
});
