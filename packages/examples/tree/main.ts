import { Company } from "./company";
import { outline } from "./tree";

console.log(outline(new Company()).join("\n"));
