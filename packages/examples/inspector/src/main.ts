import { inspect } from "./inspector";
import { Harbour } from "./scene";

inspect(new Harbour(), {
  tree: document.querySelector("#tree")!,
  form: document.querySelector("form")!,
  picture: document.querySelector("canvas")!,
});
