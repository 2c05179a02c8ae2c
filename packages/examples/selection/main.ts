import * as classes from "./classes";
import { Marker } from "./markers";

for (const [name, Class] of Object.entries(classes)) {
  console.log(name, Marker.is(new Class()) ? "has a wrapper" : "has none");
}
