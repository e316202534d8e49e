import { expect, test } from "vitest";
import { cli } from "../support/cli.ts";
import { html, links } from "../support/site.ts";
import { SITE, storedSite } from "../support/stored.ts";

const STEERING = "\x1b]0;title\x07\x9b2J\u202e";
const menu = { source: "", rendered: html('<a href="/menu">Menu</a>') };
const { cache, folder } = storedSite({
  "/": {
    source: links("/a", "/b"),
    rendered: links("/a", "/b", "/menu"),
    headers: [
      ["Server", "one"],
      ["Server", "two"],
    ],
  },
  "/a": menu,
  "/b": menu,
  "/menu": { source: Buffer.from("caf\xe9", "latin1"), encoding: "windows-1252" },
  "/old": { status: 301, redirectsTo: "/a", redirectKind: "http" },
  "/odd": {
    source: "",
    rendered: html(`<a href="/x">${STEERING}</a>`),
    headers: [["X", STEERING]],
    scriptErrors: [{ message: STEERING }],
  },
  "/failed": { status: null, rendered: null, error: { code: "timeout", message: STEERING } },
});
// None of these commands may need a browser.
const read = (...args) => cli([...args, "--cache", cache], { env: { RENDERGAP_BROWSER: "/no/browser" } });

test("diff leads with the answer, and gives a menu one line", async () => {
  const { stdout } = await read("diff", "shop.example");
  expect(stdout).toMatch(
    /^1 of 5 pages can be reached only.*\n2 links exist only with JavaScript, on 4 of 5 pages\.\n\nCauses/,
  );
  expect(stdout.match(/\/menu .*/g)).toEqual(['/menu  "/menu"  on 3 pages']);
  expect(stdout).toContain("1 page failed");
});

test("diff --json has a line for each page with two sides, and follows a redirect that is asked for", async () => {
  expect((await read("diff", "--json")).rows).toHaveLength(5);
  expect((await read("diff", `${SITE}/old`, "--json")).rows).toEqual([
    { url: `${SITE}/a`, jsOnly: [{ url: `${SITE}/menu`, text: "Menu", where: "body" }], sourceOnly: [] },
  ]);
});

test("ls lists the pages", async () => {
  const { rows } = await read("ls", "--json");
  expect(rows[0]).toMatchObject({ url: `${SITE}/`, status: 200, depth: 0, folder: folder("/"), cached: true });
  expect((await read("ls")).stdout).toContain(`301  ${SITE}/old → ${SITE}/a`);
});

test("locate goes both ways", async () => {
  expect((await read("locate", "shop.example/a", folder("/never-stored"))).stdout).toBe(
    `${folder("/a")}\n${SITE}/never-stored\n`,
  );
});

test("show prints a part; the source goes into a pipe byte for byte", async () => {
  expect((await read("show", SITE, "--part", "headers")).stdout).toBe("Server: one\nServer: two\n");
  expect((await read("show", SITE, "--part", "links")).stdout).toMatch(/^both .*\/a .*\nboth .*\nJS only .*\/menu/);
  expect((await read("show", `${SITE}/menu`, "--part", "source")).bytes).toEqual(Buffer.from("caf\xe9", "latin1"));
  expect((await read("show", `${SITE}/menu`, "--part", "source", "--json")).rows[0].content).toBe("café");
});

test("a page's text cannot steer the terminal", async () => {
  const odd = ["show", `${SITE}/odd`];
  for (const args of [
    ["diff"],
    ["diff", "--json"],
    ["ls"],
    odd,
    ...["headers", "text", "markdown", "links"].map((part) => [...odd, "--part", part]),
  ]) {
    const { stdout } = await read(...args);
    expect(stdout).toContain("\\u009b");
    expect(stdout).not.toMatch(/[^\P{Cc}\n]|\u202e/u);
  }
});

test("what is not stored gets the command that would store it", async () => {
  const { code, stderr } = await read("diff", "other.example");
  expect([code, stderr]).toEqual([1, expect.stringMatching(/pages of shop\.example.*rendergap crawl other\.example/)]);
});
