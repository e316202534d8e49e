import { RendergapError } from "../../errors.ts";
import type { Model, ModelOptions } from "./model.ts";
import { persistently } from "./retries.ts";

const SMALLEST_WINDOW = 4096;

export async function openModel(options: ModelOptions, signal?: AbortSignal): Promise<Model> {
  const [, provider = "ollama", name = ""] =
    /^(?:(ollama|openai|anthropic)(?:-compatible)?(?::|$))?(.*)$/s.exec(options.model?.trim() ?? "") ?? [];
  const { context = provider === "anthropic" ? 32_768 : 8192, baseUrl } = options;
  if (!Number.isInteger(context) || context < SMALLEST_WINDOW) {
    throw new RendergapError("usage", `--context must be a whole number of tokens, ${SMALLEST_WINDOW} or more.`);
  }
  if (baseUrl !== undefined && !(/^https?:\/\//.test(baseUrl) && URL.canParse(baseUrl))) {
    throw new RendergapError("usage", "--base-url must be an http or https URL, such as http://localhost:1234/v1.");
  }
  const isHosted = provider === "openai" || provider === "anthropic";
  if (isHosted && !name) throw new RendergapError("usage", `--model needs a name too, as in ${provider}:NAME.`);
  const model = isHosted
    ? (await import("./hosted.ts")).hostedModel(provider, name, context, options)
    : await (await import("./ollama.ts")).ollamaModel(name || undefined, baseUrl, context, signal);
  return { ...model, reply: (request) => persistently(() => model.reply(request), request.signal) };
}
