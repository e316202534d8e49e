import { PAGE_CHECKS } from "../../diff/checks/all.ts";
import type { Check } from "../../diff/checks/check.ts";
import { brokenLink } from "./broken-link.ts";
import { jsRedirect } from "./js-redirect.ts";
import { needsInteraction } from "./needs-interaction.ts";
import { orphanPage } from "./orphan-page.ts";
import { pageNeedsJs } from "./page-needs-js.ts";
import { redirectChain } from "./redirect-chain.ts";
import type { SiteCheck } from "./site-check.ts";

export const SITE_CHECKS: SiteCheck[] = [
  brokenLink,
  pageNeedsJs,
  needsInteraction,
  jsRedirect,
  redirectChain,
  orphanPage,
];

/** Within one severity, findings are shown in this order. */
export const CHECKS: Check[] = [...SITE_CHECKS, ...PAGE_CHECKS];
