import type { Page } from "../../cache/page.ts";

/** A URL on a crawled host. */
export interface GraphNode {
  id: number;
  url: string;
  /** Undefined if it is only linked to. */
  page: Page | undefined;
  /** Its links are not known, and might lead anywhere: it was not crawled, it failed, or it was refused. */
  isOpen: boolean;
  both: GraphNode[];
  jsOnly: GraphNode[];
  sourceOnly: GraphNode[];
  redirect?: GraphNode;
}

/** `either` follows the links of both sides, as the crawl does. */
export type Way = "source" | "rendered" | "either";

export const linksFrom = ({ both, jsOnly, sourceOnly }: GraphNode, way: Way): GraphNode[] =>
  both.concat(way === "source" ? [] : jsOnly, way === "rendered" ? [] : sourceOnly);

export const redirectFrom = ({ redirect, page }: GraphNode, way: Way): GraphNode | undefined =>
  way === "source" && page?.redirectKind === "js" ? undefined : redirect;

/** Each page of the chain of redirects that begins at `start`, once. */
export function chainFrom(start: GraphNode): GraphNode[] {
  const chain = new Set([start]);
  for (const { redirect } of chain) if (redirect) chain.add(redirect);
  return [...chain];
}
