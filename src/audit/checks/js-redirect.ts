import type { SiteCheck } from "./site-check.ts";

export const jsRedirect: SiteCheck = {
  id: "js-redirect",
  severity: "warning",
  title: "A script redirects the page",
  why: "A crawler that runs no JavaScript stays on this page, and never learns where it has gone.",
  fix: "Redirect on the server, with status 301 or 308.",
  onSite: ({ pages }) =>
    pages.flatMap(({ url, redirectKind, redirectsTo = "" }) =>
      redirectKind === "js"
        ? { url, message: `A script redirects to ${redirectsTo}.`, source: url, rendered: redirectsTo }
        : [],
    ),
};
