// Prints the heap that one object of a contender's first class takes.
import path from "node:path";
import { classesOf, heapUsed } from "./cell.js";

const Class = classesOf(path.resolve(process.argv[2]!))[0]!.own;
const objects = new Array<object | null>(1e6).fill(null);
const before = heapUsed();
for (let at = 0; at < objects.length; at++) objects[at] = new Class();
console.log(Math.round((heapUsed() - before) / objects.length));
