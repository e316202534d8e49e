import type { Component } from "../cache/metadata.ts";
import type { Targets } from "../html/links.ts";

export interface Link {
  url: string;
  text: string;
  /** For a JS-only link, where known: the script that inserted it or set its `href`. Lines count from 1. */
  addedBy?: { script: string; line: number };
  /** For a JS-only link: a short CSS selector of the block that holds it, the same on every page with that block. */
  where?: string;
  /** For a JS-only link, where known: the URL of the data request whose answer carried it. */
  dataFrom?: string;
  /** For a JS-only link, where known: the site's own component that draws it. */
  component?: Component;
  /** Set on a JS-only link that the page has only within a consent banner. */
  inConsentBanner?: boolean;
}

/** A link that neither the source nor the rendered DOM has. */
export interface InteractionLink extends Link {
  /** What brought it about: `scroll`. Later versions may add others. */
  action: string;
  /** A CSS selector of the element that was acted on. */
  target: string;
}

/** Each target with the first text that it is given. */
export const linksOf = (targets: Targets): Link[] =>
  [...targets.values()].map(({ url, texts }) => ({ url, text: [...texts].find(Boolean) ?? "" }));
