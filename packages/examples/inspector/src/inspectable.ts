// All that the inspector and the scene's classes share.
import {
  annotation,
  listOf,
  annotationArgs,
  member,
  memberType,
  setter,
  wrapper,
} from "@wrapsmith/runtime";
import type { MemberType, OriginOf } from "@wrapsmith/runtime";

export const Label = annotation("Label");
export const Children = annotation("Children");
export const Draw = annotation("Draw");
export const Editable = annotation("Editable").taking<[title: string]>();

export interface Setting {
  get(): unknown;
  set(value: unknown): void;
  type(): MemberType;
  args(): readonly [title: string];
}

interface View {
  label(): string;
  children(): readonly SceneNode[];
  draw(pen: CanvasRenderingContext2D): void;
  settings(): readonly Setting[];
}

export const Inspectable = wrapper<View>().bind(
  {
    label: member(Label),
    children: member(Children, { fallback: [] }),
    draw: member(Draw, { fallback: undefined }),
    settings: listOf(Editable, {
      get: member(),
      set: setter(),
      type: memberType(),
      args: annotationArgs(),
    }),
  },
  { requireCompiled: true },
);
export type SceneNode = OriginOf<typeof Inspectable>;
