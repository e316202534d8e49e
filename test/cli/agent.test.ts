import { basename, dirname, join } from "node:path";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { expect, test } from "vitest";
import { TABLES } from "../../src/report/sql/schema.ts";
import { cli, MAIN, start } from "../support/cli.ts";
import { serveModel } from "../support/models.ts";
import { cleanUps, scratch } from "../support/scratch.ts";
import { storedShop } from "../support/shop.ts";
import { html, script, serve } from "../support/site.ts";
import { SITE } from "../support/stored.ts";

const { cache } = storedShop();
const HOME = { HOME: dirname(cache), USERPROFILE: dirname(cache) };

test("ask prints the answer as text, and the calls and made-up URLs beside it", async () => {
  const { flags } = await serveModel([
    { calls: [["sql", { query: "SELECT url FROM pages WHERE needs_js" }]] },
    `See ${SITE}/none \x1b[2J`,
  ]);
  const { code, stdout, stderr } = await cli(["ask", "Which?", "--cache", cache, ...flags]);
  expect([code, stdout]).toEqual([0, `See ${SITE}/none \\u001b[2J\n`]);
  expect(stderr).toMatch(
    /· sql .* → \d+ tokens\n.*\/none is not in the cache[\s\S]*chat --resume \S+ --model .* --base-url /,
  );
});

test("chat takes a question a line, outlives a broken answer, and resumes", async () => {
  const { flags, bodies } = await serveModel(["One", { text: "T", cut: true }, "Three", "Four"]);
  const { rows } = await cli(["chat", "--json", "--cache", cache, ...flags], {
    input: "First\nSecond\n\nThird\n/exit\nNever\n",
  });
  expect(rows.filter(({ type }) => type === "answer").map(({ text }) => text)).toEqual(["One", "Three"]);
  await cli(["chat", "--resume", "--cache", cache, ...flags], { input: "Fourth\n" });
  expect(bodies[3].messages.slice(1).map(({ content }) => content)).toEqual([
    "First",
    "One",
    "Third",
    "Three",
    "Fourth",
  ]);
});

test.skipIf(process.platform === "win32")("Ctrl-C ends the wait for a model", async () => {
  const server = await serveModel([{ until: new Promise(() => {}) }]);
  const { child, done } = start(["ask", "Which?", "--cache", cache, ...server.flags]);
  await server.requested("/api/chat");
  child.kill("SIGINT");
  expect(await done).toMatchObject({ code: 130, stderr: expect.not.stringContaining("Error") });
});

test("each fails if no page got an answer", async () => {
  const { flags } = await serveModel(() => "Nonsense");
  const { code } = await cli([
    "each",
    "--prompt",
    "Say it.",
    "--out",
    join(scratch(), "out.csv"),
    "--cache",
    cache,
    ...flags,
  ]);
  expect(code).toBe(1);
});

test("bundle prints the prompt", async () => {
  expect(
    (await cli(["bundle", `${SITE}/tea`, "--parts", "text", "--question", "Why?", "--cache", cache])).stdout,
  ).toMatch(/Green and grassy[\s\S]*# Question\nWhy\?\n$/);
});

async function connected(server) {
  const client = new Client({ name: "test", version: "1" });
  const faults = [];
  client.onerror = (error) => faults.push(error);
  await client.connect(new StdioClientTransport(server));
  cleanUps.push(() => client.close());
  return { client, faults, tools: (await client.listTools()).tools };
}

test("mcp serves the registry read-only, with nothing but protocol on standard output", async () => {
  const { client, faults, tools } = await connected({
    command: process.execPath,
    args: [MAIN, "mcp", "--cache", `~/${basename(cache)}`],
    env: HOME,
  });
  expect(tools.filter(({ annotations }) => annotations.readOnlyHint)).toHaveLength(12);
  expect(tools).toHaveLength(12);
  expect(await client.callTool({ name: "sql", arguments: { query: "SELECT url FROM pages WHERE needs_js" } })).toEqual({
    isError: false,
    content: [{ type: "text", text: `1 row of url\n["${SITE}/tea"]` }],
  });
  await expect(client.callTool({ name: "crawl", arguments: { url: SITE } })).rejects.toMatchObject({ code: -32602 });
  for (const { description } of tools) expect(description).toMatch(/\. Use it (?:to|for|when|first,|only for) /);
  const { description } = tools.find(({ name }) => name === "sql");
  for (const [table, names] of Object.entries(TABLES)) {
    const [, listed] = description.split(`${table}(`);
    expect(listed.split(")")[0].replace("check_id", "check").split(",")).toEqual(names);
  }
  expect(faults).toEqual([]);
});

test("mcp --print-config gives what starts it from any folder, with no node on the PATH", async () => {
  const flags = ["--cache", basename(cache), "--allow-browse", "--no-config", "--print-config"];
  const { stdout } = await cli(["mcp", "shop.example", ...flags], { cwd: dirname(cache) });
  expect(stdout).toContain('"--no-config"');
  const { client, tools } = await connected({
    ...JSON.parse(stdout).mcpServers.rendergap,
    cwd: scratch(),
    env: { PATH: "" },
  });
  expect((await client.callTool({ name: "list_pages" })).content[0].text).toContain(`${SITE}/tea`);
  const open = tools.filter(({ annotations }) => annotations.openWorldHint && !annotations.readOnlyHint);
  expect(open.map(({ name }) => name)).toEqual(["crawl", "browse"]);
});

test("explore tells each click, and each fills a table", async () => {
  const site = await serve({ "/": script('link("/help")'), "/help": html("Thirty days") });
  const { flags } = await serveModel([
    '{"link": 1, "why": "Help may know"}',
    '{"done": true, "why": "Thirty days"}',
    '{"answer": "a"}',
    "Nonsense",
  ]);
  const cwd = scratch();
  const { stdout } = await cli(["explore", site.host, "--goal", "returns", "--app", "own", ...flags], { cwd });
  expect(stdout).toMatch(
    /\/help.*needs JavaScript.*\n +Help may know\n\n.*goal is met, after 1 click, 1 of them only with JavaScript\.\nThirty days\n$/,
  );
  const { rows } = await cli(["each", "--prompt", "Say it.", "--out", "out.csv", "--app", "own", "--json", ...flags], {
    cwd,
  });
  expect(rows).toMatchObject([{ cells: { answer: "a" } }, { error: "The answer has no JSON object." }]);
});
