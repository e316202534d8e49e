import type { CacheReader } from "../../audit/cache-reader/cache-reader.ts";
import { isDestination } from "../../cache/page.ts";
import { unwrapped } from "../../cache/unwrap.ts";
import { domainOf, pageUrl, typedPageUrl } from "../../cache/url.ts";
import { RendergapError } from "../../errors.ts";
import { groupedBy } from "../../grouping.ts";
import { firstOf } from "../../wording.ts";

/** `about` or `robots.txt`, as against a host. */
const BARE_PATH = /^(?!localhost\b)(?:[\w-]+(?:\/|$)|[\w-]+\.(?:txt|xml|html?|php)$)/i;

/**
 * What a model may mean by `given`, which may be a path or lack its scheme. A path is read on each site of `target` that
 * has it, or on all of them if none does.
 */
function readingsOf(
  given: string,
  reader: CacheReader,
  target: string | undefined,
): { urls: string[]; areStored?: true } {
  const text = unwrapped(given);
  const isBare = BARE_PATH.test(text) && !reader.domains().includes(text.split("/", 1)[0] ?? "");
  const path = isBare ? `/${text}` : text;
  if (!path.startsWith("/")) return { urls: [typedPageUrl(given)] };
  const site = reader.site(target);
  const byDomain = [...groupedBy(site.pages, ({ url }) => domainOf(url)).values()];
  // A host that only sends its visitors on, as example.com may to www.example.com, is no site of its own.
  const sites = byDomain.filter((pages) => pages.some(({ redirectsTo }) => !redirectsTo));
  const urls = (sites.length > 0 ? sites : byDomain).map(
    (pages) => pageUrl(path, (pages.find(isDestination) ?? pages[0])?.url) ?? typedPageUrl(given),
  );
  const all = [...new Set(urls)];
  if (all.length === 1) return { urls: all };
  const files = new Set(site.files().map(({ url }) => url));
  const stored = all.filter((url) => files.has(url) || reader.page(url));
  const own = stored.filter((url) => !stored.includes(reader.page(url)?.redirectsTo ?? ""));
  return stored.length > 0 ? { urls: own.length > 0 ? own : stored, areStored: true } : { urls: all };
}

/** The one URL that `given` means. To guess between sites would give a true answer about the wrong one. */
export function absoluteUrl(given: string, reader: CacheReader, target: string | undefined): string {
  const { urls, areStored } = readingsOf(given, reader, target);
  const [url] = urls;
  if (url && urls.length === 1) return url;
  const sites = firstOf(urls, 8, domainOf).join(", ");
  const what = areStored ? "Several sites have that path" : "That path is no stored page";
  throw new RendergapError("usage", `${what}. Give the whole URL, or site: one of ${sites}.`);
}
