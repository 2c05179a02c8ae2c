import { annotation, converters, member, wrapper } from "@wrapsmith/runtime";

const Identity = annotation("Identity");
const convert = converters().add(Number, String, (n) => String(n));

const Identified = wrapper<{ getId(): string }>().bind({
  getId: member(Identity, { result: convert.to(String) }),
});

@Identified
export class Numbered {
  @Identity private number = 10;
}

@Identified
export class Named {
  @Identity getName() {
    return "name";
  }
}
