import { annotation, converters, member, param, wrapper } from "@wrapsmith/runtime";

const First = annotation("First");
const Second = annotation("Second");

// One registry converts the arguments and the results of both methods.
const convert = converters().add(Number, String, (n) => String(n));
const asText = {
  args: [param(0, { convert: convert.from(Number) })],
  result: convert.to(String),
} as const;

const Measured = wrapper<{ first(n: number): string; second(n: number): string }>().bind({
  first: member(First, asText),
  second: member(Second, asText),
});

@Measured
export class Ruler {
  @First lengthOf(text: string) {
    return text.length;
  }
  @Second private size = 100;
}
