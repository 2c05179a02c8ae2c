import { setTimeout } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { notify } from "./events";
import { Gate, Journal } from "./handlers";

test("live objects are notified, and dead ones let go", async () => {
  const journal = new Journal();
  (() => new Gate())();
  expect(notify("10")).toEqual([true, true, true]);
  expect(notify("9")).toEqual([true, false, false]);

  await setTimeout();
  setFlagsFromString("--expose-gc");
  runInNewContext("gc")();
  expect(notify("8")).toEqual([true]);
  expect(journal.events).toEqual(["10", "9", "8"]);
});
