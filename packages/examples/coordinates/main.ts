import { coordinates, Fixed, Scaled } from "./coordinates";

console.log(coordinates(new Fixed(), 3), coordinates(new Scaled(), 3));
