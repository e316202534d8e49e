import type { Targets } from "../html/links.ts";

export interface Link {
  url: string;
  text: string;
  /** For a JS-only link, where known: the script that inserted it or set its `href`. Lines count from 1. */
  addedBy?: { script: string; line: number };
}

/** Each target with the first text that it is given. */
export const linksOf = (targets: Targets): Link[] =>
  [...targets.values()].map(({ url, texts }) => ({ url, text: [...texts].find(Boolean) ?? "" }));
