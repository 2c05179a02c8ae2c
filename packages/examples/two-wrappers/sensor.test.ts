import { Sensor } from "./sensor";

test("one origin has a generated and a hand-written wrapper", () => {
  const sensor = new Sensor();
  expect(sensor.getState().previous()).toBeUndefined();
  sensor.reading = 2;
  expect([sensor.getAdapter().getValue(), sensor.getState().previous()]).toEqual([2, 1]);
});
