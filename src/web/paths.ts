/** One domain's crawl of one date. */
export interface CrawlKey {
  app: string;
  domain: string;
  date: string;
}

/** The address of one of a crawl's views. Empty parameters are left out. */
export function sitePath(
  { app, domain, date }: CrawlKey,
  view = "",
  parameters: Record<string, string | number | undefined> = {},
): string {
  const query = new URLSearchParams(
    Object.entries(parameters).flatMap(([name, value]) => (value ? [[name, String(value)]] : [])),
  );
  return `/sites/${[app, domain, date].map(encodeURIComponent).join("/")}${view && `/${view}`}${query.size > 0 ? `?${query}` : ""}`;
}
