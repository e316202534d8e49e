// Scores a model on the demo shop.
// Usage: npm run bench:agent -- [--model PROVIDER:NAME] [--base-url URL] [--context TOKENS]
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { crawl, openChat, serveDemo } from "../../dist/index.js";
import { QUESTIONS } from "./questions.mjs";

const text = { type: "string" };
const { values } = parseArgs({ options: { model: text, "base-url": text, context: text } });
const cache = mkdtempSync(join(tmpdir(), "rendergap-bench-"));
const options = {
  cache,
  model: values.model,
  baseUrl: values["base-url"],
  context: values.context && Number(values.context),
};

const shop = await serveDemo();
try {
  for await (const _ of crawl(shop.url, { cache, depth: 5, sitemap: true }));
  const { model, context } = await openChat(undefined, options);
  let right = 0;
  for (const { ask, has, lacks = [] } of QUESTIONS) {
    const chat = await openChat(undefined, options);
    const { text: answer, unknownUrls } = await chat
      .ask(ask)
      .catch((error) => ({ text: "", unknownUrls: [error.message] }));
    const isRight =
      has.every((pattern) => pattern.test(answer)) &&
      !lacks.some((pattern) => pattern.test(answer)) &&
      unknownUrls.length === 0;
    if (isRight) right++;
    console.log(
      `${isRight ? "right" : "WRONG"}  ${ask}${isRight ? "" : `\n       ${JSON.stringify([answer.slice(0, 200), ...unknownUrls])}`}`,
    );
  }
  console.log(`\n${model}, with a window of ${context}: ${right} of ${QUESTIONS.length} right`);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  shop.close();
  rmSync(cache, { recursive: true });
}
