import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { login } from "../../../src/index.ts";
import { captured, crawled } from "../../support/crawled.ts";
import { useDisplay } from "../../support/processes.ts";
import { everythingIn } from "../../support/scratch.ts";
import { html, script, serve } from "../../support/site.ts";

const members = () =>
  serve({
    "/in": {
      headers: { "set-cookie": "sid=session-secret; HttpOnly" },
      body: script('localStorage.token = "kept"; fetch("/signed-in")'),
    },
    "/": ({ headers }) => script('link("/" + localStorage.token)', headers.cookie ? "Member" : "Guest"),
  });

test("a profile keeps session cookies and storage across runs, in private; without one, each crawl is clean", async () => {
  const site = await members();
  await crawled(site.url("/in"), { profile: "client" });
  const [member, guest] = [
    await crawled(site.url(), { profile: "client", depth: 0 }),
    await crawled(site.url(), { depth: 0 }),
  ];
  expect([member.dom("/"), member.jsOnly("/")]).toEqual([expect.stringContaining("Member"), ["/kept"]]);
  expect([guest.dom("/"), guest.jsOnly("/")]).toEqual([expect.stringContaining("Guest"), ["/undefined"]]);
  expect(everythingIn(member.cache)).not.toContain("session-secret");
  expect(site.hits("/")).toBe(2);

  const folder = join(process.env.RENDERGAP_HOME, "profiles", "client");
  expect(readdirSync(folder)).toEqual(["state.json"]);
  if (process.platform !== "win32")
    expect([folder, join(folder, "state.json")].map((path) => statSync(path).mode & 0o077)).toEqual([0, 0]);
});

test("a profile in use is refused, and so is a name that is a path", async () => {
  const site = await serve({ "/": () => {} });
  const control = new AbortController();
  const first = crawled(site.url(), { profile: "busy", signal: control.signal });
  await site.requested("/");
  await expect(crawled(site.url(), { profile: "busy" })).rejects.toThrow(/"busy" is in use/);
  control.abort();
  await expect(first).rejects.toThrow(/abort/);
  await expect(crawled(site.url(), { profile: "../up" })).rejects.toThrow(/cannot name a profile/);
});

test("--stealth hides automation on every tab, and leaves the DOM alone", async () => {
  const probe = script(
    'setTimeout(() => link(navigator.webdriver || /Headless/.test(navigator.userAgent + JSON.stringify(navigator.userAgentData.brands)) || !navigator.plugins.length ? "/bot" : "/person"), 2000)',
  );
  const framed = script(
    'const frame = document.createElement("iframe"); frame.srcdoc = "<p>Inside"; document.body.append(frame)',
  );
  const pages = { "/1": probe, "/2": probe, "/3": probe, "/4": probe, "/5": probe, "/framed": framed };
  const [plain, stealthy] = [await captured(pages), await captured(pages, {}, { stealth: true })];
  expect(plain.jsOnly("/1")).toEqual(["/bot"]);
  expect(["/1", "/2", "/3", "/4", "/5"].flatMap(stealthy.jsOnly)).toEqual(Array(5).fill("/person"));
  expect(stealthy.dom("/framed")).toBe(plain.dom("/framed"));
});

describe("with a window", () => {
  beforeAll(useDisplay);

  test("login saves the session for later crawls", async () => {
    const site = await members();
    const control = new AbortController();
    void site.requested("/signed-in").then(() => control.abort());
    await login(site.url("/in"), { profile: "by hand", signal: control.signal });
    const { dom, jsOnly } = await crawled(site.url(), { profile: "by hand", depth: 0 });
    expect([dom("/"), jsOnly("/")]).toEqual([expect.stringContaining("Member"), ["/kept"]]);
  });

  test("--headed finds the same links", async () => {
    const lazy = script(
      'new IntersectionObserver(([e]) => e.isIntersecting && link("/lazy")).observe(document.querySelector("p"))',
      '<p style="margin-top:6000px">x</p>',
    );
    const pages = {
      "/lazy-1": lazy,
      "/lazy-2": lazy,
      "/timer": script('setTimeout(() => link("/late"), 3000)'),
      "/401": { status: 401, headers: { "www-authenticate": "Basic" }, body: html("") },
    };
    const { jsOnly } = await captured(pages, {}, { headed: true });
    expect(Object.keys(pages).map(jsOnly)).toEqual([["/lazy"], ["/lazy"], ["/late"], []]);
  });
});
