import { Ruler } from "./measures";

const ruler = new Ruler().getWrapper();
console.log([ruler.first(10), ruler.second(10)]);
