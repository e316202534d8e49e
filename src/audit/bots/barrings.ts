import { meansStayAway } from "../../crawler/policy/robots.ts";
import { BOTS, type Bot } from "../../crawler/session/bots.ts";
import { some } from "../../diff/checks/phrases.ts";
import { groupedBy } from "../../grouping.ts";
import { remembered } from "../../remembering.ts";
import { counted, figure } from "../../wording.ts";
import type { Site } from "../site.ts";
import { pagesByDomain } from "./counted-pages.ts";
import { type Allows, storedRulesOf } from "./stored-rules.ts";

/** The bots that robots.txt bars from the same crawled pages of a domain. */
export interface Barring {
  bots: Bot[];
  barred: string[];
  isWhole: boolean;
  /** Of all its bots, unless it is given others. */
  sentence(bots?: Bot[]): string;
}

export const barringsOf: (site: Site) => Barring[] = remembered((site: Site) => {
  const rules = storedRulesOf(site);
  return [...pagesByDomain(site).values()].flatMap((nodes) => {
    // A file that fails is no decision of the site's.
    if (meansStayAway(rules.fileOf(nodes[0].url)?.status ?? null)) return [];
    const barredBy = remembered((allows: Allows) => nodes.flatMap(({ url }) => (allows(url) === false ? url : [])));
    const keyOf = remembered((allows: Allows) => barredBy(allows).join());
    return [...groupedBy(BOTS, (bot) => keyOf(rules.of(bot))).values()].flatMap((bots): Barring[] => {
      const barred = barredBy(rules.of(bots[0] as Bot));
      const isWhole = barred.length === nodes.length;
      const part = `${figure(barred.length)} of ${counted(nodes.length, "page")}: ${some(barred)}`;
      const what = !isWhole ? part : nodes.length > 1 ? "every page crawled" : "the page";
      const sentence = (named = bots): string =>
        `robots.txt bars ${
          named.length === BOTS.length
            ? "every bot"
            : some(
                named.map(({ name }) => name),
                named.length,
              )
        } from ${what}.`;
      return barred.length > 0 ? [{ bots, barred, isWhole, sentence }] : [];
    });
  });
});
