import { notify } from "./events";
import { Gate, Journal } from "./handlers";

const journal = new Journal();
new Gate();
console.log("with the gate:", notify("10"), notify("9"));

setTimeout(() => {
  globalThis.gc?.();
  console.log("once it is collected:", notify("10"), journal.events);
});
