// Every request goes to a loopback server: other hosts are played by a proxy, and no name is really looked up.
import { readFileSync, writeFileSync } from "node:fs";
import { isIP } from "node:net";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { withSite } from "../../src/audit/cache-reader/open.ts";
import { externalSentences } from "../../src/audit/external-links.ts";
import { networkOf } from "../../src/crawler/external/host-addresses.ts";
import { leftAlone } from "../../src/crawler/external/left-alone.ts";
import { audit, changes, crawl } from "../../src/index.ts";
import { linkRows } from "../../src/report/tables.ts";
import { scratch } from "../support/scratch.ts";
import { links, redirect, serve, typed } from "../support/site.ts";
import { storedSite } from "../support/stored.ts";

vi.mock("node:dns/promises", async () => {
  const { isIP: familyOf } = await import("node:net");
  return {
    async lookup(name) {
      const address = familyOf(name) ? name : /^(?:inside|alive)\.test$/.test(name) ? "127.0.0.1" : undefined;
      if (!address) throw Object.assign(new Error(`getaddrinfo ENOTFOUND ${name}`), { code: "ENOTFOUND" });
      return [{ address, family: familyOf(address) }];
    },
  };
});

// With `isInternet`, the loopback servers count as public ones.
const loopback = vi.hoisted(() => ({ isInternet: false }));
vi.mock("../../src/crawler/renderers/browser/local-network.ts", async (original) => {
  const { anyInLocalNetwork } = await original();
  return { anyInLocalNetwork: async (urls) => !loopback.isInternet && anyInLocalNetwork(urls) };
});

async function checked(url, options = {}) {
  const { cache = scratch() } = options;
  let folder;
  for await (const page of crawl(url, { render: false, external: true, ...options, cache }))
    folder = dirname(page.folder);
  const file = join(folder, "external-links.json");
  const answers = JSON.parse(readFileSync(file, "utf8")).links;
  const short = Object.values(answers).map(({ result, reason, status }) => `${result} ${reason ?? status}`);
  return { cache, file, answers, of: Object.fromEntries(Object.keys(answers).map((link, i) => [link, short[i]])) };
}
const found = (cache) => audit(undefined, { cache, only: ["broken-external-link"] });
const byMethod = (head, get) => (request) => ({ status: request.method === "HEAD" ? head : get });

test("dead links are told from refusals, each is asked for once, and nothing of the crawl is sent", async () => {
  const endless = (request, response) => (request.method === "HEAD" ? { status: 405 } : void response.write("…"));
  const cases = [
    ["", "ok 200"],
    [byMethod(404, 200), "ok 200"],
    [endless, "ok 200"],
    [redirect("mailto:a@b.example"), "ok 302"],
    [{ status: 410 }, "broken 410"],
    [redirect("/gone"), "broken 404"],
    ...[401, 403, 429, 451, 503, 999].map((status) => [{ status }, `unknown ${status}`]),
    [{ status: 404, headers: { "cf-mitigated": "challenge" } }, "unknown bot-wall"],
    [redirect("/x"), "unknown too-many-redirects"],
    [redirect("/barred"), "unknown robots"],
    [redirect("/unsubscribe?id=1"), "skipped action"],
    [redirect("/private-area"), "skipped excluded"],
  ];
  const robots = typed("text/plain", "User-agent: *\nDisallow: /barred");
  const others = await Promise.all(cases.map(([route]) => serve({ "/x": route, "/robots.txt": robots })));
  const closed = await serve({});
  const page = links("/a", ...others.map(({ host }) => `http://me:pass@${host}/x#part`), closed.url());
  const site = await serve({ "/": { headers: { "set-cookie": "id=secret" }, body: page }, "/a": page });
  closed.close();
  const signIn = { auth: "me:secret", header: ["X-Key: secret", "Cookie: a=secret"], userAgent: "secret" };
  const progress = [];
  const options = { ...signIn, exclude: ["/private-area"], onProgress: ({ external }) => progress.push(external) };
  const { cache, of, file } = await checked(site.url(), options);

  expect(others.map((other) => of[other.url("/x")])).toEqual(cases.map(([, expected]) => expected));
  expect(of[closed.url()]).toBe("broken connection-refused");
  expect(progress.at(-1)).toEqual({ done: 18, waiting: 0 });
  expect(others.map((other) => other.hits("/x")).join("")).toBe("12212222222222211");
  const requests = () => others.flatMap((other) => other.requests);
  expect(JSON.stringify(requests())).not.toMatch(/secret|authorization|cookie|referer|barred|unsubscribe|private/i);
  expect(found(cache).groups[0].causes.map(({ pages }) => pages)).toEqual([2, 2, 2]);
  expect(withSite(undefined, { cache }, externalSentences)).toEqual([
    "Of 18 links to other sites, 3 are broken and 4 work.",
    expect.stringMatching(/^9 are not known \(.*status 403: 1/),
    expect.stringMatching(/^2 were not asked for/),
  ]);

  const asked = others.map((other) => other.hits("/x"));
  await checked(site.url(), { ...options, cache });
  expect(others.map((other) => other.hits("/x"))).toEqual(asked);
  writeFileSync(file, "{");
  expect(found(cache).gaps.join()).toMatch(/external-links.json .* is damaged/);
});

test("a host that asks for a long wait, or stays busy, is left alone", async () => {
  const busy = await serve({ "*": { status: 429, headers: { "retry-after": "3600" } } });
  const failing = await serve({ "*": { status: 503 } });
  const urls = [busy, failing].flatMap((other) => ["/1", "/2", "/3"].map(other.url));
  const { of } = await checked((await serve({ "/": links(...urls) })).url());
  const alone = "unknown host-left-alone";
  expect(urls.map((url) => of[url])).toEqual(["unknown 429", alone, alone, "unknown 503", "unknown 503", alone]);
  expect([busy, failing].map(({ requests }) => requests.length)).toEqual([2, 5]);
});

test("a finding is fixed only where the later crawl knows it", async () => {
  const other = await serve({});
  const site = await serve({ "/": links(other.url("/x")) });
  const { cache } = await checked(site.url(), { date: "2026-01-05" });
  const fixed = () => changes(site.host, { cache }).changes.filter(({ change }) => change === "finding-fixed").length;
  for await (const _ of crawl(site.url(), { cache, date: "2026-01-06", render: false }));
  expect(fixed()).toBe(0);
  other.routes["/x"] = { status: 403 };
  await checked(site.url(), { cache, date: "2026-01-06" });
  expect(fixed()).toBe(0);
  other.routes["/x"] = "";
  await checked(site.url(), { cache, date: "2026-01-06", refresh: true });
  expect(fixed()).toBe(1);
});

test("a second dead link on a page is a new finding, and the table of links has each status", async () => {
  const other = await serve({ "/y": { status: 410 } });
  const site = await serve({ "/": links(other.url("/x")) });
  const { cache } = await checked(site.url(), { date: "2026-01-05" });
  site.routes["/"] = links(other.url("/x"), other.url("/y"));
  await checked(site.url(), { cache, date: "2026-01-06" });
  const arisen = changes(site.host, { cache }).changes.filter(({ change }) => change === "finding-new");
  expect(arisen.map(({ after }) => after)).toEqual([expect.stringContaining(other.url("/y"))]);
  const rows = withSite(site.host, { cache }, (stored) => linkRows(stored, stored.pages[0]));
  expect(rows.map((row) => row.target_status)).toEqual([404, 410]);
});

test("links that only the DOM or a person has are checked too", async () => {
  const [other, site] = [await serve({}), await serve({})];
  const afterInteraction = [{ url: other.url("/menu"), text: "", action: "hover", target: "nav" }];
  const home = { source: "", rendered: links(other.url("/dom")), afterInteraction };
  const { cache } = storedSite({ "/": home }, { origin: site.origin });
  await checked(site.url(), { cache, date: "2026-01-05" });
  expect(found(cache).findings).toMatchObject([
    { cause: other.url("/dom"), source: null, rendered: other.url("/dom") },
    { cause: other.url("/menu"), source: null, rendered: null },
  ]);
});

test("no site on the internet leads a request to this machine", async () => {
  const local = await serve({});
  const inward = [local.url("/a"), `http://inside.test:${local.port}/`, "http://other.test/in"];
  const proxy = await serve({
    "http://shop.test/": links(...inward),
    [`${local.origin}/`]: links(inward[2]),
    "http://other.test/in": redirect(local.url("/a")),
    "http://other.test/robots.txt": redirect(local.url("/a")),
  });
  const { of } = await checked("http://shop.test/", { proxy: proxy.origin });
  expect(inward.map((url) => of[url])).toEqual(Array(3).fill("skipped private-network"));
  expect((await checked(local.url(), { proxy: proxy.origin })).of).toEqual({ [inward[2]]: "skipped private-network" });
  expect(proxy.requests.filter(({ path }) => /inside|\/a$/.test(path))).toEqual([]);
  expect(local.requests).toEqual([]);
});

test("a host that is not found is a broken link only while one on the internet answers", async () => {
  const other = await serve({ "/": "" });
  const alive = `http://alive.test:${other.port}/`;
  const site = await serve({ "/": links("http://gone.test/", alive) });
  const { cache, of } = await checked(site.url());
  expect(of).toEqual({ "http://gone.test/": "unknown offline", [alive]: "ok 200" });

  loopback.isInternet = true;
  onTestFinished(() => Object.assign(loopback, { isInternet: false }));
  await checked(site.url(), { cache });
  expect(found(cache).findings).toMatchObject([{ message: expect.stringMatching(/gone.test.*does not exist/) }]);
});

test.each([
  ["example.com", ["203.0.113.1", "2001:db8::1"], "public"],
  ["example.com", ["203.0.113.1", "10.0.0.1"], "private"],
  ["example.com", ["::"], "private"],
  ["example.com", ["::ffff:7f00:1"], "private"],
  ["example.com", ["169.254.1.1"], "machine"],
  ["example.com", [], "nowhere"],
  ["intranet", [], "private"],
])("%s at %j is %s", async (name, addresses, network) =>
  expect(
    await networkOf(
      name,
      addresses.map((address) => ({ address, family: isIP(address) })),
    ),
  ).toBe(network),
);

test.each([
  ["https://ad.doubleclick.net/ddm/clk/1", "tracking"],
  ["https://www.amazon.co.uk/dp/1?th=1&tag=me", "tracking"],
  ["https://www.facebook.com/sharer/sharer.php?u=x", "tracking"],
  ["https://id.example/logout", "action"],
  ["https://mail.example/unsubscribe/abc", "action"],
  ["https://id.example/in?access_token=abc", "action"],
  ["https://id.example/in?k=our-long-secret", "action"],
  ["https://chat.example/widget", "excluded"],
  ["https://www.amazon.co.uk/dp/1", undefined],
  ["https://www.facebook.com/teashop", undefined],
  ["https://dropbox.com/intent/", undefined],
  ["https://blog.example/how-to-unsubscribe?utm_source=shop", undefined],
  ["https://docs.example/Set/delete", undefined],
])("%s is left alone as %s", (url, reason) =>
  expect(leftAlone({ exclude: [], block: ["/widget"] }, ["our-long-secret", "shop"])({ url, text: "" })).toBe(reason),
);
