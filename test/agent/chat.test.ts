import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { countTokens } from "gpt-tokenizer/encoding/o200k_base";
import { describe, expect, test } from "vitest";
import { openCache, openChat } from "../../src/index.ts";
import { asker } from "../support/asked.ts";
import { PROVIDERS, serveModel } from "../support/models.ts";
import { storedShop } from "../support/shop.ts";
import { gate, serve } from "../support/site.ts";
import { SITE } from "../support/stored.ts";

const { cache, folder } = storedShop({ long: true });
const DIFF = { calls: [["diff_page", { url: `${SITE}/` }]] };

const asked = asker(cache);

describe.each(PROVIDERS)("%s", (provider) => {
  test("calls a tool, gets its result, and answers", async () => {
    const { answer, streamed, tools, bodies } = await asked([DIFF, "The tea page, é 茶."], { provider });
    expect([answer.text, streamed]).toEqual(Array(2).fill("The tea page, é 茶."));
    expect(tools).toMatchObject([{ name: "diff_page", isError: false, tokens: expect.any(Number) }]);
    expect(JSON.stringify(bodies[0].tools)).toContain("read_page");
    expect(JSON.stringify(bodies[1].messages.at(-1))).toMatch(/"tool(?:_result)?".*menu\.js:4/);
  });

  test("streams before the answer has ended", async () => {
    const heard = gate();
    const server = await serveModel([{ text: "Early words", until: heard.opened }], { provider });
    const chat = await openChat(undefined, { cache, ...server.options });
    expect((await chat.ask("?", { onEvent: ({ type }) => type === "text" && heard.open() })).text).toBe("Early words");
  });

  test("tries again on 429, a bounded number of times", async () => {
    const busy = { status: 429, error: "slow down" };
    expect((await asked([busy, "Now"], { provider })).answer.text).toBe("Now");
    await expect(asked(() => busy, { provider })).rejects.toMatchObject({ code: "model-busy" });
  });

  test("names an unknown model, and takes no cut stream for an answer", async () => {
    await expect(asked([{ status: 404, error: "model 'm' not found" }], { provider })).rejects.toThrow(
      /model 'm' not found.*--model/,
    );
    await expect(asked([{ text: "Half an ans", cut: true }], { provider })).rejects.toMatchObject({
      code: "model-broke-off",
    });
  });

  test("sends a screenshot to a model that sees", async () => {
    const png = Buffer.concat([Buffer.from("89504e470d0a1a0a", "hex"), Buffer.alloc(30)]);
    writeFileSync(join(folder("/tea"), "screenshot.png"), png);
    const { bodies } = await asked([{ calls: [["screenshot", { url: "/tea" }]] }, "Green"], {
      provider,
      vision: true,
      installed: { m: ["tools", "vision"] },
    });
    expect(JSON.stringify(bodies[1].messages.at(-1))).toContain(png.toString("base64"));
  });
});

test("Ollama: the default is a model on this machine that supports tools, with num_ctx from --context", async () => {
  const installed = {
    "big:cloud": ["completion", "tools"],
    embedder: ["embedding"],
    plain: ["completion"],
    able: ["completion", "tools"],
  };
  const { bodies } = await asked(["Yes"], { installed, model: undefined, context: 5000 });
  expect(bodies).toMatchObject([{ model: "able", options: { num_ctx: 5000 } }]);
});

test("with no model, it says how to get one and points to bundle", async () => {
  const nobody = await serve({});
  nobody.close();
  await expect(openChat(undefined, { cache, baseUrl: nobody.origin })).rejects.toThrow(/ollama pull.*rendergap bundle/);
  await expect(asked([], { installed: {}, model: undefined })).rejects.toThrow(/ollama pull.*rendergap bundle/);
});

test.each([
  ['```json\n{"name": "read_page", "arguments": {"url": "/tea", "part": "text",}}\n```'],
  ['<tool_call>{"name": "read_page", "parameters": "{\\"url\\": \\"/tea\\", \\"part\\": \\"text\\"}"}</tool_call>'],
  ["<think>Perhaps [findings]?</think>[read_page /tea text]"],
  ['[read_page url="/tea", part=text]'],
])("a call written as text is carried out, and not shown: %s", async (text) => {
  const { tools, streamed } = await asked([text, "See [search](/a) and {this}."]);
  expect(tools).toMatchObject([{ input: { url: "/tea", part: "text" }, result: "Sencha\nGreen and grassy." }]);
  expect(streamed).toBe("See [search](/a) and {this}.");
});

test.each([
  ["says so", { m: ["completion"] }, []],
  ["turns out to", undefined, [{ status: 400, error: "m does not support tools" }]],
])("a model that %s have no tools is offered the bracket form", async (_, installed, refusal) => {
  const { bodies, tools } = await asked([...refusal, "[select /tea h1, a[href]]", "Sencha"], { installed });
  expect(tools[0].input).toEqual({ url: "/tea", selector: "h1, a[href]" });
  expect(bodies.at(-1)).not.toHaveProperty("tools");
  expect(bodies.at(-1).messages).toMatchObject([
    { content: expect.stringContaining("[tool argument]") },
    {},
    {},
    { role: "user", content: expect.stringContaining("<h1>Sencha") },
  ]);
});

test("steps are bounded, and the last request has no tools", async () => {
  const { bodies, answer } = await asked(() => DIFF, { maxSteps: 3 });
  expect([bodies.map(({ tools }) => tools !== undefined), answer.text]).toEqual([
    [true, true, true, false],
    expect.stringContaining("within 3 steps"),
  ]);
});

test("brackets in prose are no call", async () => {
  const prose = "Block /find?q=[search term] in robots.txt, as the audit [findings] says. Then mend the menu.";
  const { answer, tools } = await asked([prose]);
  expect([answer.text, tools]).toEqual([prose, []]);
  expect((await asked(["Let me look: [diff_page /]", "Done"])).tools).toHaveLength(1);
});

test("a stored URL is known whatever prose runs into it", async () => {
  const { answer } = await asked([["—it", "'s", "，它", "|x|"].map((rest) => `${SITE}/tea${rest}`).join(" ")]);
  expect(answer.unknownUrls).toEqual([]);
});

test("a URL that the cache does not know is flagged", async () => {
  const { answer } = await asked([`See ${SITE}/tea, [this](${SITE}/about), ${SITE}/menu.js:4 and ${SITE}/invented.`]);
  expect(answer.unknownUrls).toEqual([`${SITE}/invented`]);
});

test("a chat is saved readably, resumes, and is no domain; a persona changes only the voice", async () => {
  const first = await asked([DIFF, "First answer"], { question: "First question" });
  expect(readFileSync(first.answer.file, "utf8")).toMatch(/## First question[\s\S]*menu\.js[\s\S]*First answer/);
  const { bodies } = await asked(["Bah"], { resume: first.chat.id, persona: "hecklers" });
  expect(bodies[0].messages.map(({ role }) => role)).toEqual([
    "system",
    "user",
    "assistant",
    "tool",
    "assistant",
    "user",
  ]);
  expect([bodies[0].messages[0].content, bodies[0].tools]).toEqual([
    expect.stringContaining("grumpy"),
    first.bodies[0].tools,
  ]);
  expect(openCache(cache).domains()).toEqual(["shop.example"]);
});

test.each(PROVIDERS)("%s: a long chat about a 1 MB page never passes a window of 4,096 tokens", async (provider) => {
  const read = (n) => ["read_page", { url: "/long", part: "source", offset: n * 3000 }];
  const script = (_, n) =>
    n % 4 === 3
      ? "A long answer. ".repeat(120)
      : { text: "Let me look. ".repeat(n), calls: n % 4 === 1 ? [read(n), read(n + 1), read(n + 2)] : [read(n)] };
  const server = await serveModel(script, { provider });
  const chat = await openChat(`${SITE}/long`, { cache, ...server.options, context: 4096, allowBrowse: true });
  for (let turn = 0; turn < 12; turn++) await chat.ask(`Question ${turn}?`);

  expect(server.bodies).toHaveLength(48);
  for (const [n, body] of server.bodies.entries()) {
    const sent = JSON.stringify(body);
    // Counted whole, with another tokenizer than the product's.
    expect(
      countTokens(sent, { disallowedSpecial: new Set() }) + (body.options?.num_predict ?? body.max_tokens),
    ).toBeLessThanOrEqual(4096);
    for (const kept of [
      `Question ${Math.floor(n / 4)}?`,
      "You advise a technical SEO",
      ...(n % 4 > 0 ? ["For the next piece"] : []),
    ])
      expect(sent).toContain(kept);
  }
  await expect(chat.ask("word ".repeat(5000))).rejects.toThrow(/too long.*--context/);
});
