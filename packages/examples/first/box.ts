// The framework's user.
import { Label, Marker, Property } from "./shape";

@Marker
export class Box {
  @Label private name = "box";
  @Property("width") #width = 10;
  @Property("height") getHeight() {
    return 20;
  }
}
