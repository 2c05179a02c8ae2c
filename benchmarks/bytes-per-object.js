// Prints the heap that one object of a contender's first class takes. Needs --expose-gc.
const path = require("node:path");

const file = path.resolve(process.argv[2]);
require(file);
const [{ own: Class }] = require(path.join(file, "../contender.js")).classes;

const objects = new Array(1e6).fill(null);
const heap = () => (globalThis.gc(), process.memoryUsage().heapUsed);
const before = heap();
for (let at = 0; at < objects.length; at++) objects[at] = new Class();
console.log(Math.round((heap() - before) / objects.length));
