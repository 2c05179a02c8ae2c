import type { Setting } from "./inspectable";

/** A labelled control that suits the setting's declared type. */
export function field(setting: Setting, changed: () => void): HTMLElement {
  const [control, read] = controlFor(setting);
  control.addEventListener("input", () => {
    if (!control.checkValidity()) return;
    setting.set(read());
    changed();
  });
  const [label, title, type] = [
    document.createElement("label"),
    document.createElement("span"),
    document.createElement("code"),
  ];
  title.textContent = control.ariaLabel = setting.args()[0];
  type.textContent = setting.type().text ?? "";
  label.append(title, type, control);
  return label;
}

function controlFor(setting: Setting): [HTMLInputElement | HTMLSelectElement, read: () => unknown] {
  const { token, choices, choiceNames } = setting.type();
  const value = setting.get();
  if (choices) {
    const select = document.createElement("select");
    select.append(...choices.map((choice, at) => new Option(choiceNames?.[at] ?? String(choice))));
    select.selectedIndex = choices.findIndex((choice) => choice === value);
    return [select, () => choices[select.selectedIndex]];
  }
  const input = document.createElement("input");
  if (token === Boolean)
    return [Object.assign(input, { type: "checkbox", checked: value }), () => input.checked];
  if (token !== Number) return [Object.assign(input, { type: "text", value }), () => input.value];
  return [
    Object.assign(input, { type: "number", step: "any", required: true, value }),
    () => input.valueAsNumber,
  ];
}
