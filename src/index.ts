// The public library. Whatever is exported here keeps working in every later release.
export { type Location, locate } from "./cache/locate.ts";
export type { Page } from "./cache/page.ts";
export type { CacheOptions } from "./cache/place.ts";
export { type CrawlOptions, crawl } from "./crawler/crawl.ts";
export { type DemoSite, serveDemo } from "./crawler/demo-site.ts";
export { type Diagnosis, type DoctorOptions, doctor } from "./crawler/doctor.ts";
export type { Skip, SkipReason } from "./crawler/frontier.ts";
export { readUrlList, type UrlListOptions } from "./crawler/input/url-list.ts";
export { type LoginOptions, login } from "./crawler/session/login.ts";
export type { Progress } from "./crawler/walk.ts";
export { diffPage, type PageDiff, type PageLinks } from "./diff/analysis.ts";
export type { Gap, LinkGroup } from "./diff/gap.ts";
export type { Link } from "./diff/links.ts";
export { type Cache, type OpenCacheOptions, openCache } from "./diff/open-cache.ts";
export { type PartName, type PartOptions, type Parts, readPart } from "./diff/parts.ts";
export { RendergapError } from "./errors.ts";
