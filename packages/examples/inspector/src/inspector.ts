// It knows scene nodes only through their wrappers.
import { field } from "./form";
import type { SceneNode } from "./inspectable";

export interface Page {
  readonly tree: HTMLElement;
  readonly form: HTMLFormElement;
  readonly picture: HTMLCanvasElement;
}

export function inspect(root: SceneNode, { tree, form, picture }: Page): void {
  const pen = picture.getContext("2d")!;
  const buttons = new Map<SceneNode, HTMLButtonElement>();

  function branch(node: SceneNode): HTMLElement {
    const [item, button, list] = [
      document.createElement("li"),
      document.createElement("button"),
      document.createElement("ul"),
    ];
    buttons.set(node, button);
    button.addEventListener("click", () => choose(node));
    list.append(...node.getWrapper().children().map(branch));
    item.append(button, list);
    return item;
  }

  function choose(chosen: SceneNode): void {
    for (const [node, button] of buttons) button.ariaCurrent = String(node === chosen);
    form.replaceChildren(
      ...chosen
        .getWrapper()
        .settings()
        .map((setting) => field(setting, refresh)),
    );
  }

  function refresh(): void {
    for (const [node, button] of buttons) {
      button.textContent = node.getWrapper().label();
      pen.setTransform(2, 0, 0, 2, 0, 0); // The canvas has two pixels for each point.
      node.getWrapper().draw(pen);
    }
  }

  form.addEventListener("submit", (event) => event.preventDefault());
  tree.append(branch(root));
  choose(root);
  refresh();
}
