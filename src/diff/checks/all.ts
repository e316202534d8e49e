import { blockedResource } from "./blocked-resource.ts";
import { canonical } from "./canonical.ts";
import type { PageCheck } from "./check.ts";
import { contentNeedsJs } from "./content-needs-js.ts";
import { contentRemoved } from "./content-removed.ts";
import { description } from "./description.ts";
import { failedResource } from "./failed-resource.ts";
import { firstVisitDetour } from "./first-visit-detour.ts";
import { h1 } from "./h1.ts";
import { hreflangChanged } from "./hreflang-changed.ts";
import { imagesNeedJs } from "./images-need-js.ts";
import { jsError } from "./js-error.ts";
import { linkTextChanged } from "./link-text-changed.ts";
import { nofollowChanged } from "./nofollow-changed.ts";
import { noindex } from "./noindex.ts";
import { outsideHead } from "./outside-head.ts";
import { socialTagsChanged } from "./social-tags-changed.ts";
import { soft404 } from "./soft-404.ts";
import { structuredDataChanged } from "./structured-data-changed.ts";
import { title } from "./title.ts";
import { tooLargeForGoogle } from "./too-large-for-google.ts";
import { uncrawlableLink } from "./uncrawlable-link.ts";

export const PAGE_CHECKS: PageCheck[] = [
  ...noindex,
  contentRemoved,
  ...canonical,
  ...outsideHead,
  soft404,
  contentNeedsJs,
  tooLargeForGoogle,
  uncrawlableLink,
  nofollowChanged,
  blockedResource,
  ...title,
  ...description,
  ...h1,
  hreflangChanged,
  structuredDataChanged,
  socialTagsChanged,
  jsError,
  failedResource,
  firstVisitDetour,
  linkTextChanged,
  imagesNeedJs,
];
