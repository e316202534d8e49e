import type { Target } from "../../html/links.ts";
import type { Comparison } from "./check.ts";

/** Each target that both sides link to, as the source has it and as the DOM does. */
export function sharedLinks({ source, rendered }: Comparison): [before: Target, after: Target][] {
  const shared: [Target, Target][] = [];
  for (const [key, before] of source.targets) {
    const after = rendered.targets.get(key);
    if (after) shared.push([before, after]);
  }
  return shared;
}
