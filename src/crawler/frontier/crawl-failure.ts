import type { Page } from "../../cache/page.ts";
import { domainOf } from "../../cache/url.ts";
import { RendergapError } from "../../errors.ts";
import type { Fetcher } from "../policy/fetcher.ts";
import type { Skip } from "../policy/skip-reasons.ts";
import type { StartingPoints } from "./starting-points.ts";

/** Faults of a whole site, as against those of one page. */
const SITE_FAULT =
  /^(?:unknown-host|connection-refused|unreachable|unsafe-port|bad-certificate|tls-failed|proxy-failed)$/;

/** Tells a crawl in which some pages failed from one that could not be done. */
export interface FailureWatch {
  /** As the given one, but a mistyped host ends a crawl of one site before anything is stored under its name. */
  fetcher: Fetcher;
  note(page: Page): void;
  failure(skips: Skip[]): Promise<RendergapError | undefined>;
}

export function watchForFailure({ seeds, sitemap }: StartingPoints, fetcher: Fetcher): FailureWatch {
  const isOneSite = new Set(seeds.map(domainOf)).size === 1;
  let pages = 0;
  let reached = false;
  let siteFault: Page["error"];
  return {
    fetcher: {
      ...fetcher,
      async page(request) {
        const capture = await fetcher.page(request);
        const error = typeof capture === "string" ? undefined : capture.error;
        if (error?.code === "unknown-host" && isOneSite && !reached && seeds.includes(request.url))
          throw new RendergapError(error.code, error.message);
        return capture;
      },
    },
    note({ error }) {
      pages++;
      if (error && SITE_FAULT.test(error.code)) siteFault ??= error;
      else reached = true;
    },
    async failure(skips) {
      if (reached) return undefined;
      if (siteFault) return new RendergapError(siteFault.code, siteFault.message);
      const barred = skips.find(({ skipped }) => skipped === "robots-unavailable");
      if (barred)
        return new RendergapError(
          barred.skipped,
          `Nothing was crawled: ${(await fetcher.rulesOf(barred.url)).unavailable}`,
        );
      if (pages > 0 || skips.length > 0) return undefined;
      return new RendergapError(
        "empty-sitemap",
        `Nothing was crawled, because ${typeof sitemap === "string" ? sitemap : seeds[0]} gave no page. Check its address, or give a page's URL too.`,
      );
    },
  };
}
