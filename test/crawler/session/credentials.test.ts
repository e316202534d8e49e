import { expect, test } from "vitest";
import { readCookieFile } from "../../../src/crawler/session/cookie-file.ts";
import { captured, crawled } from "../../support/crawled.ts";
import { everythingIn, fileWith } from "../../support/scratch.ts";
import { html, links, redirect, script, serve } from "../../support/site.ts";

const basic = (login) => `Basic ${Buffer.from(login).toString("base64")}`;
const COOKIE = {
  name: "sid",
  value: "cookie-secret",
  domain: "127.0.0.1",
  path: "/",
  expires: -1,
  httpOnly: true,
  secure: false,
  sameSite: "Lax",
};
const NETSCAPE = "# Netscape HTTP Cookie File\n\n#HttpOnly_127.0.0.1\tFALSE\t/\tFALSE\t0\tsid\tcookie-secret\n";

test.each([
  ["Netscape", NETSCAPE],
  ["Netscape from Windows", Buffer.from(`\ufeff${NETSCAPE.replaceAll("\n", "\r\n")}`, "utf16le")],
  ["Netscape, pasted", NETSCAPE.replaceAll("\t", "   ")],
  ["Playwright's state", JSON.stringify({ cookies: [COOKIE], origins: [] })],
  ["an extension's list", JSON.stringify([{ ...COOKIE, expires: undefined, sameSite: "unspecified" }])],
])("cookies: %s", (_, content) => expect(readCookieFile(fileWith("cookies", content))).toEqual([COOKIE]));

test("a bad cookie file is refused with the place, and without its secrets", () => {
  expect(() => readCookieFile(fileWith("cookies", `${NETSCAPE}oops`))).toThrow("line 4");
  expect(() => readCookieFile(fileWith("cookies", NETSCAPE.replace("\t0", "\t1,000")))).toThrow("line 3 has no number");
  expect(() => readCookieFile(fileWith("cookies", Buffer.from(NETSCAPE.replace("sid", "é"), "latin1")))).toThrow(
    "not UTF-8",
  );
  expect(() => readCookieFile(fileWith("cookies", '[{"value": secret}]'))).toThrow(/^(?!.*secret).*not valid JSON/);
});

test("cookies, headers and logins reach the crawled host alone, and not the cache", async () => {
  const other = await serve({ "*": { status: 401, headers: { "www-authenticate": "Basic" } } });
  const foreign = (path) => `http://localhost:${other.port}${path}`;
  const site = await serve({
    "/": {
      headers: { "set-cookie": "fresh=server-secret", "x-echo": "header-secret" },
      body: script(
        'fetch("/api"); fetch("/bounce")',
        `<img src="${foreign("/pixel")}"><iframe src="${foreign("/frame")}"></iframe>`,
      ),
    },
    "/api": "",
    "/bounce": redirect(foreign("/bounced")),
  });
  const cookies = fileWith("cookies.txt", `${NETSCAPE}localhost\tFALSE\t/\tFALSE\t0\tother\tforeign-secret`);
  const { cache } = await crawled(site.url(), { cookies, header: ["X-Key: header-secret"], auth: "me:login-secret" });

  for (const path of ["/robots.txt", "/", "/api"]) {
    expect(site.to(path)[0].headers).toMatchObject({
      "x-key": "header-secret",
      authorization: basic("me:login-secret"),
      cookie: expect.stringContaining("sid=cookie-secret"),
    });
  }
  // An image that fails before the parser has come to it is asked for again.
  expect(new Set(other.requests.map(({ path }) => path))).toEqual(new Set(["/bounced", "/frame", "/pixel"]));
  expect(JSON.stringify(other.requests)).not.toMatch(/secret|Basic/);
  expect(everythingIn(cache)).not.toMatch(/-secret/);
});

test("a seed that redirects to another host takes no credentials along", async () => {
  const other = await serve({ "*": "" });
  const site = await serve({ "/": redirect(other.url("/landing")) });
  const { paths, cache } = await crawled(`http://me:login-secret@${site.host}/`, { header: ["X-Key: header-secret"] });
  expect(paths).toEqual(["/", "/landing"]);
  expect(site.to("/")[0].headers.authorization).toBe(basic("me:login-secret"));
  expect(JSON.stringify(other.requests)).not.toMatch(/secret|Basic/);
  expect(everythingIn(cache)).not.toMatch(/-secret/);
});

test("a wrong password gives the server's 401 page", async () => {
  const { page, dom } = await captured(
    { "/": { status: 401, headers: { "www-authenticate": "Basic" }, body: html("Who?") } },
    {},
    { auth: "me:wrong" },
  );
  expect([page("/").status, dom("/")]).toEqual([401, expect.stringContaining("Who?")]);
});

test("--keep-secrets keeps them", async () => {
  const { metadata } = await captured(
    { "/": { headers: { "set-cookie": "a=server-secret" } } },
    {},
    { keepSecrets: true },
  );
  expect(metadata("/").headers).toContainEqual(["set-cookie", "a=server-secret"]);
});

test("a signed-in crawl follows no logout link, by URL, text or redirect", async () => {
  const site = await serve({
    "/": `${links("/logout", "/hop", "/account")}<a href="/leave">Sign out</a>`,
    "/hop": redirect("/users/sign_out"),
    "*": "",
  });
  const { paths, skipped } = await crawled(site.url(), { header: ["Cookie: sid=1"] });
  expect(paths).toEqual(["/", "/account", "/hop"]);
  expect(skipped).toEqual({ "/logout": "logout", "/leave": "logout", "/users/sign_out": "logout" });
  expect(site.to("/account")[0].headers.cookie).toBe("sid=1");
});

test("--proxy carries every request, with its password", async () => {
  const answer = ({ url, headers }) => {
    if (headers["proxy-authorization"] !== basic("me:proxy-secret"))
      return { status: 407, headers: { "proxy-authenticate": 'Basic realm="p"' } };
    return url.endsWith(".js") ? 'link("/found")' : `${script("")}<script src="/app.js"></script>`;
  };
  const [proxy, site] = [await serve({ "*": answer }), await serve({})];
  const { jsOnly, cache } = await crawled(site.url(), { depth: 0, proxy: `http://me:proxy-secret@${proxy.host}` });
  expect(jsOnly("/")).toEqual(["/found"]);
  expect(proxy.hits(site.url("/robots.txt"))).toBeGreaterThan(0);
  expect(site.requests).toEqual([]);
  expect(everythingIn(cache)).not.toMatch(/-secret/);
  await expect(crawled(site.url(), { proxy: `http://me:wrong@${proxy.host}` })).rejects.toMatchObject({
    code: "proxy-failed",
  });
});
