import { expect, test } from "vitest";
import { audit, graph } from "../../src/index.ts";
import { pathOf } from "../support/crawled.ts";
import { links } from "../support/site.ts";
import { SITE, storedSite } from "../support/stored.ts";

const run = (check, pages) => audit(undefined, { cache: storedSite(pages).cache, only: [check] });
const found = (check, pages) =>
  run(check, pages).findings.map(({ url, cause }) => `${pathOf(url)} ${pathOf(cause)}`.trim());
const to = (redirectsTo, redirectKind = "http") => ({
  status: redirectKind === "http" ? 301 : 200,
  redirectsTo,
  redirectKind,
});
const LISTED = { depth: null, referrer: null, inSitemap: true };

test("js-redirect, but no other kind", () => {
  expect(found("js-redirect", { "/": to("/a", "js"), "/a": to("/b", "meta"), "/b": to("/c") })).toEqual(["/"]);
});

test("broken-link: an error or a loop, but not a refusal, a timeout or a page that was not crawled", () => {
  const pages = {
    "/": { source: links("/moved", "/members", "/slow", "/unknown", "/loop"), rendered: links("/moved", "/404") },
    "/404": { status: 404, source: links("/moved") },
    "/moved": to("/404"),
    "/members": { status: 403 },
    "/slow": { status: null, rendered: null, error: { code: "timeout", message: "" } },
    "/loop": { ...to("/loop"), error: { code: "redirect-loop", message: "" } },
  };
  expect(found("broken-link", pages).sort()).toEqual(["/ /404", "/ /loop", "/ /moved"]);
  expect(run("broken-link", pages).findings.find(({ cause }) => cause.endsWith("404"))).toMatchObject({
    source: null,
    rendered: `${SITE}/404`,
  });
});

test("redirect-chain: once, at its start, and not for a single hop", () => {
  expect(
    found("redirect-chain", {
      "/": links("/1", "/single"),
      "/1": to("/2"),
      "/2": to("/3"),
      "/3": to("/end"),
      "/single": to("/end"),
      "/end": "",
    }),
  ).toEqual(["/1"]);
});

test("page-needs-js names the link to blame, and not a page that the source links from elsewhere", () => {
  const addedBy = [{ script: `${SITE}/menu.js`, line: 4, links: [`${SITE}/js`] }];
  const pages = {
    "/": { source: links("/a"), rendered: `${links("/a")}<nav id="menu">${links("/js", "/b")}</nav>`, addedBy },
    "/a": links("/b"),
    "/b": "",
    "/js": links("/behind"),
    "/behind": "",
  };
  expect(found("page-needs-js", pages)).toEqual(["/behind nav#menu", "/js nav#menu"]);
  expect(run("page-needs-js", pages).findings[0]).toMatchObject({
    severity: "warning",
    message: expect.stringMatching(/is unreachable: .* in `nav#menu`, drawn by `.menu.js:4`/),
  });
});

test("page-needs-js claims no more than a crawl that was cut short can know", () => {
  const [finding] = run("page-needs-js", {
    "/": { source: links("/a"), rendered: links("/a", "/js") },
    "/a": links("/not-crawled"),
    "/js": "",
  }).findings;
  expect(finding).toMatchObject({ severity: "info", message: expect.stringContaining("not reached within 1 click") });
  expect(finding.message).not.toContain("unreachable");
});

test("orphan-page: listed and not linked, but only where the crawl was whole", () => {
  const pages = {
    "/": { source: links("/paper.pdf"), rendered: links("/js") },
    "/js": { inSitemap: true },
    "/orphan": LISTED,
    "/gone": { ...LISTED, status: 404 },
  };
  expect(found("orphan-page", pages)).toEqual(["/orphan"]);
  const cut = run("orphan-page", { ...pages, "/js": links("/not-crawled") });
  expect([cut.findings, cut.gaps.at(-1)]).toEqual([[], expect.stringContaining("orphan-page was not checked")]);
});

test("page-needs-js stays a warning where a page is down, and names it; not where most are", () => {
  const pagesWith = (down) => ({
    "/": { source: links(...down), rendered: links(...down, "/js") },
    "/js": "",
    ...Object.fromEntries(down.map((path) => [path, { status: 500 }])),
  });
  expect(run("page-needs-js", pagesWith(["/down"])).findings).toMatchObject([
    { severity: "warning", message: expect.stringContaining(`${SITE}/down (status 500) could not be read`) },
  ]);
  expect(run("page-needs-js", pagesWith(["/1", "/2", "/3", "/4"])).findings).toMatchObject([{ severity: "info" }]);
});

test("a 404 is broken wherever its script leads, and what a CDN keeps for itself is no link", () => {
  const pages = {
    "/": {
      source: links("/gone", "/gate", "/cdn-cgi/l/email-protection", "/blog/cdn-cgi/"),
      rendered: links("/gone", "/gate", "/blog/cdn-cgi/"),
    },
    "/gone": { ...to("/", "js"), status: 404 },
    "/gate": { ...to("/", "js"), status: 403 },
    "/cdn-cgi/l/email-protection": { status: 404 },
    "/blog/cdn-cgi/": { status: 404 },
  };
  expect(found("broken-link", pages).sort()).toEqual(["/ /blog/cdn-cgi/", "/ /gone"]);
  expect([...found("js-redirect", pages), ...found("links-removed", pages)]).toEqual([]);
});

test("a soft 404 has no other finding, and is no page that needs JavaScript", () => {
  const gone = {
    source: "<title>Shop</title>",
    rendered: `<title>Gone</title><h1>Page not found</h1>${links("/404")}`,
    inSitemap: true,
  };
  const { cache } = storedSite({
    "/": { source: "<h1>Shop</h1>", rendered: `<h1>Shop</h1>${links("/gone")}` },
    "/gone": gone,
    "/404": { status: 404 },
  });
  expect(audit(`${SITE}/gone`, { cache }).findings.map(({ check }) => check)).toEqual(["soft-404"]);
  expect(graph(undefined, { cache }).pages.filter(({ needsJs }) => needsJs)).toEqual([]);
});

test("links-removed is a warning only for the last way to a page", () => {
  const placeholder = `<!--$?--><template id="B:0"></template><div>${links("/archive")}</div><!--/$--><div hidden id="S:0">Posts</div>`;
  const pages = {
    "/": {
      source: `${links("/a", "/also-from-a", "/last", "https://other.example/")}${placeholder}<noscript>${links("/plain")}</noscript>`,
      rendered: `${links("/a")}<noscript>${links("/plain")}</noscript>`,
    },
    "/a": links("/also-from-a"),
  };
  expect(run("links-removed", pages).findings.map(({ severity, source }) => `${severity} ${source}`)).toEqual([
    `warning ${SITE}/last`,
    `info ${SITE}/also-from-a`,
    "info https://other.example/",
    `info ${SITE}/archive`,
  ]);
});

test("a seed that redirects to another host is audited there", () => {
  const www = "https://www.shop.example";
  const { cache } = storedSite({
    "/": to(`${www}/`),
    [`${www}/`]: { depth: 0, rendered: links("/js") },
    [`${www}/js`]: {},
  });
  for (const target of ["shop.example", "www.shop.example", `${www}/js`]) {
    expect(audit(target, { cache, only: ["page-needs-js"] }).findings.map(({ url }) => url)).toEqual([`${www}/js`]);
  }
});
