import { counted } from "../../wording.ts";
import { linkCausesOf } from "../causes/link-causes.ts";
import { hasOwnDom, type SiteCheck } from "./site-check.ts";

export const jsOnlyLinks: SiteCheck = {
  id: "js-only-links",
  severity: "warning",
  title: "Links exist only with JavaScript",
  why: "A crawler that runs no JavaScript never sees these links, and one that does finds them only after rendering.",
  fix: "Send them in the source, as ordinary <a href> links.",
  onSite: (site) =>
    linkCausesOf(site).flatMap((block) => {
      const { cause, harmless, pages, summary, cost, fix, onlyWayTo } = block;
      const whole = { summary, cost, hides: onlyWayTo, isSlight: block.leadsToHidden === 0 };
      const severity = harmless ? "info" : undefined;
      // Pages with as many links share one message.
      const messages = new Map<number, string>();
      return pages.map(({ url, links }) => {
        const own = `${counted(links.length, "link")} ${block.place}.`;
        const ofAll =
          links.length < block.links ? ` The block has ${counted(block.links, "link")} on all its pages.` : "";
        const message = messages.get(links.length) ?? `${own}${ofAll} ${cost}`;
        messages.set(links.length, message);
        return { url, cause, severity, message, source: null, rendered: links, fix, whole };
      });
    }),
  rulesOut: hasOwnDom,
};
