import { complex } from "./complex";

const factory = complex.factory({ reference: "cartesian", current: "polar" });
console.log(factory.create(1, 1));
factory.use("cartesian");
console.log(factory.create(1, 1));
