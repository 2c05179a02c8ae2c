import { Counter, Panel } from "./setters";

const [counter, panel] = [new Counter(), new Panel()];
counter.getWrapper().setValue("10");
panel.getWrapper().getStyles().get("margin")?.("10");
panel.getWrapper().getStyles().get("padding")?.("12px");
console.log(counter, panel);
