import { Sensor } from "./sensor";

const sensor = new Sensor();
for (sensor.reading of [1, 2, 3]) {
  console.log("now", sensor.getAdapter().getValue(), "before", sensor.getState().previous());
}
