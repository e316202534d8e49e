import { createHash } from "node:crypto";
import { readdirSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import ExcelJS from "exceljs";
import { expect, test } from "vitest";
import { each } from "../../src/index.ts";
import { serveModel } from "../support/models.ts";
import { fileWith, scratch } from "../support/scratch.ts";
import { storedShop } from "../support/shop.ts";
import { storedSite } from "../support/stored.ts";

const table = (file) => parse(readFileSync(file), { bom: true, columns: true });
const GOOD = 'Sure:\n```json\n{"topic": "=tea", "score": 3, "tone": "dry", "tags": ["a", "b"]}\n```';
const columns = ["topic, score:number", "tone:dry|warm,tags:list"];
const rating = ({ options }, cache = storedShop().cache) => ({
  cache,
  ...options,
  prompt: "Rate it.",
  columns,
  out: join(scratch(), "out.csv"),
});

test("a bad answer costs one row, and the next run asks for that row alone", async () => {
  const server = await serveModel([GOOD, GOOD.replace("3", '"high"'), { text: "{", cut: true }, GOOD, GOOD]);
  const options = rating(server);
  await each(undefined, options);
  expect(table(options.out)).toMatchObject([
    { topic: "'=tea", score: "3", tags: "a\nb", error: "" },
    { topic: "", error: expect.stringContaining('"score" is wrong') },
    { error: expect.stringContaining("broke off") },
  ]);
  const { rows } = await each(undefined, options);
  expect([
    rows.map(({ cached }) => cached),
    server.bodies.length,
    table(options.out).map(({ score }) => score),
  ]).toEqual([[true, false, false], 5, ["3", "3", "3"]]);
});

test("a rerun that is cut short keeps the later rows of the run before", async () => {
  const server = await serveModel([GOOD, "{}", GOOD, { status: 401, error: "bad key" }]);
  const out = join(scratch(), "out.csv");
  const options = { cache: storedShop().cache, ...server.options, prompt: "Rate it.", columns, out };
  await each(undefined, options);
  const good = table(out).filter(({ error }) => !error);
  await expect(each(undefined, options)).rejects.toThrow("bad key");
  expect([table(out), good.length]).toEqual([good, 2]);
});

test("a fault of the server ends the run, with the rows so far written", async () => {
  const server = await serveModel([GOOD, { status: 401, error: "bad key" }]);
  const out = join(scratch(), "out.xlsx");
  await expect(
    each(undefined, { cache: storedShop().cache, ...server.options, prompt: "Rate it.", columns, out }),
  ).rejects.toThrow("bad key");
  expect((await new ExcelJS.Workbook().xlsx.readFile(out)).worksheets[0].getRow(2).values.slice(2, 4)).toEqual([
    "=tea",
    3,
  ]);
});

async function askedOfEight(script, provider = "openai") {
  const { cache } = storedSite(Object.fromEntries([..."abcdefgh"].map((name) => [`/${name}`, name])));
  const { options, bodies } = await serveModel(script, { provider });
  const out = join(scratch(), "out.csv");
  const ending = await each(undefined, { cache, ...options, prompt: "Rate it.", columns, out }).catch((error) => error);
  return { bodies, ...ending };
}

test.each([
  ["openai", ({ response_format }) => response_format?.json_schema.schema],
  ["anthropic", ({ output_config }) => output_config?.format.schema],
])("%s is given the shape, and asked without it once it has refused that", async (provider, shapeIn) => {
  const refusal = { status: 400, error: "This response_format type is unavailable now" };
  const { bodies, rows } = await askedOfEight((body) => (shapeIn(body) ? refusal : GOOD), provider);
  expect(shapeIn(bodies[0])).toMatchObject({
    required: ["topic", "score", "tone", "tags"],
    additionalProperties: false,
  });
  expect([bodies.length, rows.filter(({ cells }) => cells).length]).toEqual([9, 8]);
});

test.each([
  [{ status: 402, error: "Insufficient credits" }, "no-credit", 1],
  [{ status: 400, error: "Your credit balance is too low to access the API." }, "no-credit", 1],
  [{ status: 400, error: "Nobody has seen this one" }, "model-failed", 5],
])("%j ends the run", async (refusal, code, requests) => {
  const ending = await askedOfEight(() => refusal);
  expect([ending.code, ending.bodies.length]).toEqual([code, requests]);
});

test.each([
  ["differ in their words", (n) => ({ status: 400, error: `Something failed. Quote req_${n}.` })],
  ["break the stream", () => ({ text: "{", cut: true })],
])("so do five faults in a row that %s, and four do not", async (_, fault) => {
  const [five, four] = [
    await askedOfEight((_, n) => (n === 0 ? GOOD : fault(n))),
    await askedOfEight((_, n) => (n === 4 ? GOOD : fault(n))),
  ];
  expect([five.bodies.length, five.rows, four.rows.length]).toEqual([6, undefined, 8]);
});

test("a larger window asks again only for the row that lacked room", async () => {
  const server = await serveModel([GOOD, { text: "{", finish: "length" }, GOOD, GOOD]);
  const options = rating(server);
  await each(undefined, options);
  const { rows } = await each(undefined, { ...options, context: 16_384 });
  expect(rows.map(({ cached, error }) => error ?? cached)).toEqual([true, false, true]);
});

test("an answer that an earlier release kept is used", async () => {
  const server = await serveModel([GOOD]);
  const { cache } = storedSite({ "/": "Tea" });
  const options = rating(server, cache);
  await each(undefined, options);
  const [{ messages, options: sent }] = server.bodies;
  const request = {
    system: messages[0].content,
    tools: [],
    messages: [{ role: "user", text: messages[1].content }],
    room: sent.num_predict,
  };
  const name = createHash("sha256")
    .update(JSON.stringify(["ollama:m", request]))
    .digest("hex")
    .slice(0, 32);
  const folder = join(cache, "default", "_answers");
  renameSync(join(folder, readdirSync(folder)[0]), join(folder, `${name}.json`));
  expect((await each(undefined, options)).rows).toMatchObject([{ cached: true }]);
});

test.each([
  [
    { status: 400, body: { error: { code: "content_filter", message: "The prompt was filtered." } } },
    "filter has refused",
  ],
  [{ text: '{"topic": "te', finish: "content_filter" }, "content filter stopped it"],
  [{ text: '{"topic": "te', finish: "length" }, "the window is full"],
])("%j costs its row, which says why", async (reply, why) => {
  const { rows } = await askedOfEight((_, n) => (n < 7 ? reply : GOOD));
  expect(rows.map(({ error }) => error)).toEqual([...Array(7).fill(expect.stringContaining(why)), undefined]);
});

test.each([
  ["faq", ["questions", "answers"]],
  ["without-js", ["missed", "importance", "fix"]],
  [fileWith("prompt.txt", Buffer.from("\ufeffColumns: mood\r\nSay it.\r\n", "utf16le")), ["mood"]],
])("the prompt %s names its columns, and a long page is cut to the window", async (prompt, names) => {
  const server = await serveModel(["{}"]);
  await each("shop.example/long", {
    cache: storedShop({ long: true }).cache,
    ...server.options,
    context: 4096,
    prompt,
    out: join(scratch(), "out.csv"),
  });
  expect(server.bodies[0].format.required).toEqual(names);
  expect(server.bodies[0].messages[1].content).toMatch(/^[\s\S]{1000,8000}\[The rest of the page is left out\.\]$/);
});

test.each([
  [{ prompt: "missing.txt" }, "no such file"],
  [{ columns: ["score:integer"] }, "not a column"],
  [{ out: "out.pdf" }, ".csv or .xlsx"],
])("%j is refused", (wrong, message) =>
  expect(each(undefined, { prompt: "Rate it.", out: "out.csv", ...wrong })).rejects.toThrow(message),
);
