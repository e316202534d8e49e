import { type ModelResponse, Ollama, type Message as OllamaMessage, type Tool } from "ollama/browser";
import { codeOf, RendergapError } from "../../errors.ts";
import { faultInStream, HOW_TO_GET_A_MODEL, type Server } from "./faults.ts";
import { modelFetch } from "./http.ts";
import type { Message, Model, ModelReply } from "./model.ts";
import { ollamaUrl } from "./ollama-host.ts";
import { persistently } from "./retries.ts";

/** Ollama lists its hosted models among the installed ones, and what is sent to those leaves the machine. */
const isRemote = (model: ModelResponse): boolean => /[:-]cloud$/.test(model.name) || "remote_host" in model;

/** Speaks `/api/chat`: the `/v1` endpoint ignores `num_ctx`, and Ollama cuts a longer prompt without a word. */
export async function ollamaModel(
  wanted: string | undefined,
  baseUrl: string | undefined,
  context: number,
  signal?: AbortSignal,
): Promise<Model> {
  const server: Server = { provider: "ollama", url: ollamaUrl(baseUrl ?? process.env.OLLAMA_HOST) };
  const client = (until?: AbortSignal): Ollama => new Ollama({ host: server.url, fetch: modelFetch(server, until) });

  async function described(model: string): Promise<{ model: string; can: string[]; window: number }> {
    // An older server, or a proxy, may not say. Then the first request shows.
    const shown = await persistently(() => client(signal).show({ model }), signal).catch((error: unknown) => {
      if (codeOf(error) === "no-model" || signal?.aborted) throw error;
    });
    const [, window = Infinity] =
      Object.entries(shown?.model_info ?? {}).find(([key]) => key.endsWith(".context_length")) ?? [];
    return { model, can: shown?.capabilities ?? ["completion", "tools"], window: Number(window) };
  }
  async function chosen(): ReturnType<typeof described> {
    const { models = [] } = await persistently(() => client(signal).list(), signal);
    const local = await Promise.all(models.filter((model) => !isRemote(model)).map(({ name }) => described(name)));
    const best = local.find(({ can }) => can.includes("tools")) ?? local.find(({ can }) => can.includes("completion"));
    if (!best) throw new RendergapError("no-model", `Ollama has no model to chat with. ${HOW_TO_GET_A_MODEL}`);
    return best;
  }

  const { model, can, window } = await (wanted ? described(wanted) : chosen());
  const num_ctx = Math.min(context, window);
  return {
    name: `ollama:${model}`,
    context: num_ctx,
    usesTools: can.includes("tools"),
    sees: can.includes("vision"),
    async reply({ system, messages, tools, room, shape, signal: until, onText }) {
      const reply: ModelReply = { text: "", calls: [] };
      try {
        const stream = await client(until).chat({
          ...{ model, stream: true, format: shape, options: { num_ctx, num_predict: room } },
          messages: [{ role: "system", content: system }, ...messages.flatMap(inOllamaForm)],
          tools: tools.length > 0 ? tools.map((tool) => ({ type: "function", function: tool }) as Tool) : undefined,
        });
        for await (const { message, done_reason } of stream) {
          reply.text += message?.content ?? "";
          if (message?.content) onText?.(reply.text);
          if (message?.thinking) reply.thinking = { text: `${reply.thinking?.text ?? ""}${message.thinking}` };
          for (const call of message?.tool_calls ?? [])
            reply.calls.push({ name: call.function.name, input: call.function.arguments });
          if (done_reason === "length") reply.cut = context < window ? "window" : "length";
        }
      } catch (error) {
        until?.throwIfAborted();
        throw faultInStream(server, error);
      }
      return reply;
    },
  };
}

function inOllamaForm(message: Message): OllamaMessage[] {
  const { role, text: content } = message;
  if (message.role === "assistant") {
    const calls = message.calls.map(({ name, input }) => ({ function: { name, arguments: Object(input) } }));
    return [{ role, content, thinking: message.thinking?.text, ...(calls.length > 0 && { tool_calls: calls }) }];
  }
  return [
    {
      role,
      content,
      ...(message.role === "tool" && { tool_name: message.name }),
      ...(message.image && { images: [message.image] }),
    },
  ];
}
