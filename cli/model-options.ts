import type { Command } from "commander";
import { numeric } from "./common-options.ts";

export const modelOptions = (target: Command): Command =>
  target
    .optionsGroup("Model:")
    .option(
      "--model <provider:name>",
      "ollama:NAME, openai:NAME or anthropic:NAME (default: one of Ollama's that supports tools)",
    )
    .option("--base-url <url>", "the model's server, if it is not the provider's usual one")
    .option("--context <tokens>", "the model's window, 4096 or more (default: 8192)", numeric)
    .optionsGroup("Options:");

export const chatOptions = (target: Command): Command =>
  modelOptions(target)
    .option("--persona <name>", "plain, or hecklers: two grumpy critics")
    .option("--allow-browse", "let the model fetch and click on the site's live pages")
    .option("--vision", "the OpenAI-compatible server's model can see screenshots")
    .option("--max-steps <n>", "rounds of tool calls for one question (default: 8)", numeric)
    .option("--resume [id]", "go on with a saved chat (default: the latest)");
