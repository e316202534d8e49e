import { expect, test } from "vitest";
import { explore, openCache } from "../../src/index.ts";
import { pathOf } from "../support/crawled.ts";
import { serveModel } from "../support/models.ts";
import { scratch } from "../support/scratch.ts";
import { html, links, script, serve } from "../support/site.ts";

const pick = (link) => JSON.stringify({ why: `Towards ${link}`, link });

async function explored(replies, options) {
  const routes = {
    "/robots.txt": "User-agent: *\nDisallow: /private",
    "/": script('link("/help")', links("/private", "http://localhost:1/away", "/logout")),
    "/help": links("/returns"),
    "*": html("Thirty days"),
  };
  const [site, model, cache] = [await serve(routes), await serveModel(replies), scratch()];
  return {
    site,
    model,
    cache,
    ...(await explore(site.url(), { cache, goal: "the returns policy", ...model.options, ...options })),
  };
}

test("the model follows real links only, and the path tells why and which needed JavaScript", async () => {
  const { path, ending, answer, site, model, cache } = await explored([
    pick("/private"),
    pick("/invented"),
    pick("/help"),
    pick(1),
    '{"done": true, "why": "Thirty days"}',
  ]);
  expect(path.map(({ url, why, needsJs, deadEnd }) => [pathOf(url), why, needsJs, deadEnd])).toEqual([
    ["/", "The start.", false, undefined],
    ["/private", "Towards /private", false, "it was left out (robots)"],
    ["/help", "Towards /help", true, undefined],
    ["/returns", "Towards 1", false, undefined],
  ]);
  expect([ending, answer, site.hits("/invented"), site.hits("/private")]).toEqual(["reached", "Thirty days", 0, 0]);
  expect(model.bodies[0].messages[1].content.split("Links:")[1]).not.toMatch(/away|logout/);
  expect(
    openCache(cache)
      .pages()
      .map(({ url, depth }) => [pathOf(url), depth]),
  ).toEqual([
    ["/", 0],
    ["/help", 1],
    ["/returns", 2],
  ]);
});

test("it ends at the page budget, and when the model talks nonsense", async () => {
  expect(await explored([pick("/help"), pick(1)], { maxPages: 2 })).toMatchObject({
    ending: "out-of-pages",
    path: [{}, {}],
  });
  expect((await explored(() => "Hmm")).ending).toBe("no-valid-choice");
});

test("it warns before its few pages become a site's latest crawl", async () => {
  const { site, model, cache } = await explored(Array(2).fill('{"done": true, "why": "Here"}'), { date: "2026-01-05" });
  const warnings = [];
  await explore(site.url(), { cache, goal: "it", ...model.options, onWarning: (message) => warnings.push(message) });
  expect(warnings[0]).toContain("--date 2026-01-05");
});
