import type { SiteCheck } from "./site-check.ts";

export const jsRedirect: SiteCheck = {
  id: "js-redirect",
  severity: "warning",
  title: "A script redirects the page",
  why: "A crawler that runs no JavaScript stays on this page, and never learns where it has gone.",
  fix: "Redirect on the server, with status 301 or 308.",
  onSite: ({ pages }) =>
    pages.flatMap(({ url, status, redirectKind, redirectsTo, movesTo }) => {
      const target = redirectKind === "js" ? redirectsTo : movesTo;
      const message = movesTo ? `A script's router moves the page to ${target}.` : `A script redirects to ${target}.`;
      return target && (status ?? 0) < 400 ? { url, message, source: url, rendered: target } : [];
    }),
};
