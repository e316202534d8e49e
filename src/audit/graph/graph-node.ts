import type { Page } from "../../cache/page.ts";
import type { Analysis } from "../../diff/analysis.ts";

/** A URL on a crawled host. */
export interface GraphNode {
  id: number;
  url: string;
  /** Undefined if it is only linked to. */
  page: Page | undefined;
  /** Its links are not known, and might lead anywhere: it was not crawled, it failed, or it was refused. */
  isOpen: boolean;
  /** What the graph was built from, for whoever would else read it again for every page. */
  stored?: Omit<Analysis["urls"], "source">;
  /** These are most of a site's links, and so are kept in little room and listed when asked for. */
  both(): GraphNode[];
  jsOnly: GraphNode[];
  /** On a page without a DOM, all its links. */
  sourceOnly: GraphNode[];
  /** Linked only after a hover, a click or a scroll. */
  afterInteraction: GraphNode[];
  redirect?: GraphNode;
  /** All that it leads to without a click, its redirect too. */
  passages: Passage[];
}

export interface Passage {
  to: GraphNode;
  by: "redirect" | "js-redirect" | "frame" | "js-frame";
}

export const takesJs = ({ by }: Passage): boolean => by.startsWith("js-");

/** `either` follows the links of both sides, as Google does. `interaction` adds those that only a person finds. */
export type Way = "source" | "rendered" | "either" | "interaction";

export const linksFrom = ({ both, jsOnly, sourceOnly, afterInteraction }: GraphNode, way: Way): GraphNode[] =>
  both().concat(
    way === "source" ? [] : jsOnly,
    way === "rendered" ? [] : sourceOnly,
    way === "interaction" ? afterInteraction : [],
  );

export const passagesFrom = ({ passages }: GraphNode, way: Way): GraphNode[] =>
  passages.filter((passage) => way !== "source" || !takesJs(passage)).map(({ to }) => to);

export const passageBetween = (from: GraphNode, to: GraphNode): Passage | undefined =>
  from.passages.find((passage) => passage.to === to);

/** Each page of the chain of redirects that begins at `start`, once. */
export function chainFrom(start: GraphNode): GraphNode[] {
  const chain = new Set([start]);
  for (const { redirect } of chain) if (redirect) chain.add(redirect);
  return [...chain];
}
