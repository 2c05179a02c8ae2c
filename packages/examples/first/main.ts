import { isCompiled } from "@wrapsmith/runtime";
import { Box } from "./box";
import { Marker, type Origin } from "./shape";

const o = new Box();
console.log("width:", (o as Origin).getWrapper().getProperties().get("width")?.get());
console.log("name:", o.getWrapper().getName());
console.log("name, through the marker:", Marker.wrap(o).getName());
console.log(
  "adapter:",
  o.getWrapper().constructor.name,
  isCompiled(Box) ? "(compiled)" : "(plain)",
);
