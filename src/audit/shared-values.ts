import { remembered, rememberedByText } from "../remembering.ts";
import type { Site } from "./site.ts";

const knownOn = remembered((_: Site) => rememberedByText((json): unknown => JSON.parse(json)));

/** Changes `stored`, which came from the index, so that it shares each value with the site's pages that have the same. */
export function shareValues<T extends object>(site: Site, stored: T): T {
  for (const key of Object.keys(stored) as (keyof T)[]) {
    const value = stored[key];
    if (value && typeof value !== "number" && value !== true)
      stored[key] = knownOn(site)(JSON.stringify(value)) as T[keyof T];
  }
  return stored;
}
