// The crawl form, posted as a browser does. The crawls run no browser, which the form does not care about.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { crawlSchema } from "../../src/crawler/options.ts";
import { openCache, serve as serveApp } from "../../src/index.ts";
import { FIELDS, LEFT_OUT } from "../../src/web/crawl-form/fields.ts";
import { crawled, pathOf } from "../support/crawled.ts";
import { cleanUps, everythingIn, fileWith, scratch } from "../support/scratch.ts";
import { html, links, serve } from "../support/site.ts";

async function app(options = {}) {
  const cache = options.cache ?? scratch();
  const { url, close } = await serveApp({ port: 0, ...options, cache });
  cleanUps.push(close);
  const get = async (path) => (await fetch(new URL(path, url))).text();
  /** Resolves with the view at the crawl's end, or with the form that came back. */
  async function post(fields) {
    const body = new FormData();
    for (const [name, value] of Object.entries({ render: "off", ...fields })) body.append(name, value);
    const response = await fetch(`${url}crawls`, { method: "POST", body });
    if (!response.ok) return response.text();
    await get(`${response.url}/events`);
    return get(response.url);
  }
  function stored(work) {
    const opened = openCache(cache);
    cleanUps.push(opened.close);
    return work(opened);
  }
  return {
    url,
    cache,
    get,
    post,
    stored,
    paths: () => stored((opened) => opened.pages().map(({ url }) => pathOf(url))),
  };
}

const fieldIn = (view, name) =>
  new RegExp(`id="${name}" name="${name}"(?:[^>]*? value="([^"]*)"|[^>]*>([^<]*))`).exec(view)?.slice(1).join("");

test("every option is in the form, or left out for a reason, and one that is left out cannot be posted", async () => {
  expect([...FIELDS.map(({ name }) => name), ...Object.keys(LEFT_OUT)].sort()).toEqual(
    Object.keys(crawlSchema.shape).sort(),
  );
  const [site, { post, paths }] = await Promise.all([serve({ "/": "" }), app()]);
  await post({ url: site.url(), cache: scratch(), cookies: "/no/such/file", queue: "redis://127.0.0.1:1" });
  expect(paths()).toEqual(["/"]);
});

test("several addresses, a pasted list and a file are all crawled, with a password and exclusions", async () => {
  const page = ({ headers }) =>
    headers.authorization === `Basic ${btoa("ann:s3cr:et ")}`
      ? links("/cart", "/next")
      : { status: 401, headers: { "www-authenticate": "Basic" } };
  const [site, { post, get, paths, cache, stored }] = await Promise.all([serve({ "*": page }), app()]);
  const file = new File([`\ufeffName;Address\r\nTea;${site.url("/file")}\r\nMug;none\r\n`], "urls.csv");
  const done = await post({
    ...{ url: `<${site.url("/a")}>, "${site.url("/b")}"`, list: site.url("/pasted"), file },
    ...{ user: "ann", password: "s3cr:et ", exclude: "/cart\r\n\r\n", googlebot: "on", mobile: "on" },
  });
  expect(paths().sort()).toEqual(["/a", "/b", "/file", "/next", "/pasted"]);
  expect(site.to("/a").at(-1).headers["user-agent"]).toMatch(/Mobile.*Googlebot/);
  expect(done).toContain("urls.csv, row 3");
  expect(done).toContain("matched by “Leave out”");
  expect(everythingIn(cache)).not.toContain("s3cr");

  const [date] = stored((opened) => opened.dates(site.host));
  const again = await get(`/sites/default/${encodeURIComponent(site.host)}/${date}/again`);
  expect(["url", "list", "exclude", "password"].map((name) => fieldIn(again, name))).toEqual([
    `${site.url("/a")}\n${site.url("/b")}`,
    `${site.url("/file")}\n${site.url("/pasted")}`,
    "/cart",
    "",
  ]);
  expect(again).toMatch(/which are not kept.*name="mobile" checked.*name="googlebot" checked/s);
});

test("a finished crawl is made anew, unless the form asks for less", async () => {
  const [site, { post, stored }] = await Promise.all([serve({ "/": "" }), app()]);
  const after = async (fields) => {
    const view = await post({ url: site.url(), ...fields });
    return [site.hits("/"), stored((opened) => opened.dates(site.host).length), view.includes("not fetched now")];
  };
  expect(await after()).toEqual([1, 1, false]);
  expect(await after()).toEqual([2, 2, false]);
  expect(await after({ earlier: "add" })).toEqual([2, 2, true]);
  expect(await after({ earlier: "refresh" })).toEqual([3, 2, false]);
  expect(await after({ again: "on" })).toEqual([4, 3, false]);
});

test("the form offers the server's engine, and can name no program", async () => {
  const { get, post } = await app({ browser: "/no/firefox" });
  expect(await get("/")).toContain('<option value="firefox" selected>');
  const url = (await serve({})).url();
  expect(await post({ url, render: "on", browser: "/no/program" })).toContain("There is no browser at /no/firefox");
});

test("the demo asks Firefox for nothing that it would refuse", async () => {
  const { url, get } = await app({ browser: "/no/firefox" });
  const started = await fetch(`${url}demo`, { method: "POST" });
  expect(started.status).toBe(200);
  await get(`${started.url}/events`);
  expect(await get(started.url)).toContain("There is no browser at /no/firefox");
});

test("a crawl keeps its request, which a look at one page does not replace", async () => {
  const site = await serve({ "/": links("/a"), "/a": html("") });
  const { cache, pages } = await crawled(site.url(), { render: false, exclude: ["/x"], header: ["X-Key: k3y"] });
  await crawled(site.url("/a"), { cache, render: false, depth: 0 });
  expect(JSON.parse(readFileSync(join(pages[0].folder, "../crawl.json"), "utf8")).request).toEqual({
    urls: [site.url()],
    options: { exclude: ["/x"], render: false },
    isFinished: true,
  });
});

test.each([
  [{ url: "" }, "There is nothing to crawl"],
  [{ depth: "1.5" }, "“Clicks deep” must be a whole number"],
  [{ interact: "on" }, "“Hover, click and scroll” needs a browser, and “Run JavaScript” is off"],
  [
    { render: "on", mobile: "on", browser: "firefox" },
    "“As a phone” needs Chromium: Firefox cannot act as a phone. Choose chromium as the “Browser”.",
  ],
  [{ googlebot: "on", userAgent: "Mine" }, "A crawl has one user agent"],
  [{ file: new File(["{\\rtf1 x}"], "list.txt") }, "list.txt is rich text"],
])("%j is refused in the form's words, and what was typed stays", async (fields, message) => {
  const view = await (await app()).post({ url: "127.0.0.1:1", exclude: "/kept", ...fields });
  expect(view).toContain(message);
  expect(fieldIn(view, "exclude")).toBe("/kept");
});

test("a file that is refused has to be chosen again, and the form says so, with its fields in sight", async () => {
  const file = new File(["Old URL,New URL\nhttp://127.0.0.1:1/a,http://127.0.0.1:1/b\n"], "two.csv");
  expect(await (await app()).post({ file })).toMatch(
    /Choose two.csv once more.*<details open><summary>A list of URLs/s,
  );
});

test("the project's settings fill in the form, but its secrets do not, nor does a link from elsewhere", async () => {
  const crawl = { urls: ["shop.example"], depth: 7, exclude: ["/cart"], header: ["X-Key: k3y"] };
  const { get } = await app({ config: fileWith("rendergap.config.json", JSON.stringify({ crawl })) });
  const view = await get("/?maxPages=9&proxy=other.example");
  expect(["url", "depth", "exclude", "maxPages", "header", "proxy"].map((name) => fieldIn(view, name))).toEqual([
    ...["shop.example", "7", "/cart", "9"],
    ...["", ""],
  ]);
  expect(view).toContain("The form is filled in from rendergap.config.json. Its password, headers and proxy are not");
});
