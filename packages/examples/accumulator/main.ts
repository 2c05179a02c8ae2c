import { Pairs } from "./accumulator";

const pairs = new Pairs().getWrapper();
console.log([pairs.next(), pairs.next(), pairs.next()]);
