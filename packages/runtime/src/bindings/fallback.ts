import type { Run } from "../members/member.js";
import type { BindingOptions } from "./binding.js";

export function fallbackOf({ fallback }: BindingOptions): Run {
  return typeof fallback === "function" ? (fallback as Run) : () => fallback;
}
