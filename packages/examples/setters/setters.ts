import { annotation, converters, mapOf, setter, wrapper } from "@wrapsmith/runtime";

const Value = annotation("Value");
const Style = annotation("Style").taking<[name: string]>();

const fromText = {
  value: converters()
    .add(String, Number, (text) => Number.parseInt(text, 10))
    .from(String),
};

const Settable = wrapper<{ setValue(text: string): void }>().bind({
  setValue: setter(Value, fromText),
});

const Styled = wrapper<{ getStyles(): ReadonlyMap<string, (text: string) => void> }>().bind({
  getStyles: mapOf(Style, setter(fromText)),
});

@Settable
export class Counter {
  @Value count = 0;
}

@Styled
export class Panel {
  @Style("margin") margin = 0;
  @Style("padding") private padding = "";
}
