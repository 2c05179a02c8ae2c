import { Named, Numbered } from "./identity";

console.log([new Numbered(), new Named()].map((o) => o.getWrapper().getId()));
