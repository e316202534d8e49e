import { isDestination, type Page } from "../../cache/page.ts";
import { fixFor } from "../../diff/causes/fixes.ts";
import { groupedBy } from "../../grouping.ts";
import { counted, figure } from "../../wording.ts";
import type { GraphNode } from "../graph/graph-node.ts";
import { isRealPage, needsJs } from "../graph/needs-js.ts";
import { hasOwnDom, type SiteCheck } from "./site-check.ts";

/** Without a framework, it takes this many to make an app: most of the site, or all with one shell. */
const LEAST_PAGES = 3;

export const renderedInBrowser: SiteCheck = {
  id: "rendered-in-browser",
  severity: "warning",
  title: "Pages are drawn wholly in the browser",
  why: "A crawler that runs no JavaScript, as most AI crawlers are, gets an empty page. Google has to render each page before it can read it or follow its links.",
  fix: fixFor("shell"),
  explains:
    /^(?:(?:title|description|h1)-\w+|canonical-added|(?:hreflang|social-tags|structured-data)-changed|(?:content-needs|images-need|page-needs)-js|js-only-links)$/,
  onSite({ pages, analysis, graph }) {
    const storedOf = ({ url }: Page): GraphNode["stored"] => graph().nodeOf(url)?.stored;
    const compared = pages.filter((page) => isDestination(page) && storedOf(page)?.isCompared);
    const shells = compared.flatMap((page) => {
      const shell = storedOf(page)?.isShell && analysis(page, "shell");
      return shell ? { ...shell, ...page } : [];
    });
    const drawn = shells.filter(({ isPage }) => isPage);
    const framework = drawn.find((shell) => shell.framework)?.framework;
    const first = drawn.find(({ url }) => isRealPage(graph().nodeOf(url) as GraphNode));
    const alike = drawn.length >= compared.length / 2 ? [drawn] : [...groupedBy(drawn, ({ bytes }) => bytes).values()];
    const isApp = framework || alike.some(({ length }) => length >= LEAST_PAGES);
    if (!first || !isApp) return [];

    const { nodes, parentOf } = graph().reach("either");
    const urls = new Set(shells.map(({ url }) => url));
    const hides = nodes.filter((node) => urls.has(parentOf(node)?.url ?? "") && needsJs(graph(), node)).length;
    const which =
      compared.length === 1
        ? "this page"
        : shells.length === compared.length
          ? `all ${counted(shells.length, "page")}`
          : `${figure(shells.length)} of ${counted(compared.length, "page")}`;
    const summary = `The server sends an empty shell for ${which}, and JavaScript draws the content.`;
    const cost = `Without JavaScript there is nothing to read${hides > 0 ? `, and no way to ${counted(hides, "page")}` : ""}.`;
    const { source, rendered } = analysis(first, "fields") ?? {};
    return [
      {
        url: first.url,
        message: `${summary} ${cost}`,
        source: source?.words ?? null,
        rendered: rendered?.words ?? null,
        fix: fixFor("shell", framework),
        whole: { summary, cost, hides, pages: [...urls] },
      },
    ];
  },
  rulesOut: hasOwnDom,
};
