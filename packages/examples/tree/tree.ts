import { annotation, member, wrapper, type OriginOf } from "@wrapsmith/runtime";

export const Label = annotation("Label");
export const Nested = annotation("Nested");

interface TreeElement {
  getLabel(): string;
  nested(): readonly TreeNode[];
}

export const Tree = wrapper<TreeElement>().bind(
  { getLabel: member(Label), nested: member(Nested, { fallback: [] }) },
  { getter: "getTreeElement" },
);
type TreeNode = OriginOf<typeof Tree>;

export function outline(node: TreeNode): string[] {
  const element = node.getTreeElement();
  return [
    element.getLabel(),
    ...element
      .nested()
      .flatMap(outline)
      .map((line) => `  ${line}`),
  ];
}
