// Anthropic, and any server that speaks OpenAI's protocol, through the AI SDK's clients.
import { createAnthropic } from "@ai-sdk/anthropic";
import { createOpenAICompatible } from "@ai-sdk/openai-compatible";
import type { JSONSchema7, LanguageModelV3, LanguageModelV3Message } from "@ai-sdk/provider";
import { RendergapError } from "../../errors.ts";
import { brokeOff, modelFetch } from "./http.ts";
import type { Message, Model, ModelOptions, ModelReply } from "./model.ts";

const LONGEST_REPLY = 4096;

export function hostedModel(
  provider: "openai" | "anthropic",
  name: string,
  context: number,
  { baseUrl, vision = false }: ModelOptions,
): Model {
  const variable = `${provider.toUpperCase()}_API_KEY`;
  const apiKey = process.env[variable];
  if (!apiKey && !baseUrl)
    throw new RendergapError("model-refused", `Set ${variable}, or name a server of your own with --base-url.`);
  const baseURL = (baseUrl ?? `https://api.${provider}.com`).replace(/^(https?:\/\/[^/]+)\/?$/, "$1/v1");
  const client = (signal?: AbortSignal): LanguageModelV3 =>
    provider === "anthropic"
      ? createAnthropic({ baseURL, apiKey: apiKey ?? "none", fetch: modelFetch(signal) })(name)
      : createOpenAICompatible({ name: provider, baseURL, apiKey, fetch: modelFetch(signal) })(name);

  return {
    name: `${provider}:${name}`,
    context,
    usesTools: true,
    sees: vision || provider === "anthropic",
    async reply({ system, messages, tools, room, signal, onText }) {
      const reply: ModelReply = { text: "", calls: [], isCut: false };
      try {
        const { stream } = await client(signal).doStream({
          prompt: [{ role: "system", content: system }, ...messages.flatMap(inSdkForm)],
          tools: tools.map(({ parameters, ...tool }) => ({
            type: "function",
            ...tool,
            inputSchema: parameters as JSONSchema7,
          })),
          // OpenAI's own reasoning models refuse `max_tokens`.
          maxOutputTokens: provider === "openai" && !baseUrl ? undefined : Math.min(room, LONGEST_REPLY),
        });
        let ending: string | undefined;
        const reader = stream.getReader();
        for (let { value: part } = await reader.read(); part; { value: part } = await reader.read()) {
          if (part.type === "error") throw part.error;
          if (part.type === "finish") ending = part.finishReason.raw && part.finishReason.unified;
          if (part.type === "tool-call") reply.calls.push({ name: part.toolName, input: argumentsOf(part.input) });
          if (part.type !== "text-delta") continue;
          reply.text += part.delta;
          onText?.(part.delta);
        }
        if (!ending) throw new Error("the stream ended early");
        return { ...reply, isCut: ending === "length" };
      } catch (error) {
        signal?.throwIfAborted();
        throw brokeOff(error);
      }
    },
  };
}

/** What is not JSON stays text, for the tool to refuse. */
function argumentsOf(json: string): unknown {
  try {
    return JSON.parse(json || "{}");
  } catch {
    return json;
  }
}

function inSdkForm(message: Message, i: number, all: Message[]): LanguageModelV3Message[] {
  const text = message.text ? [{ type: "text", text: message.text } as const] : [];
  if (message.role === "assistant") {
    const calls = message.calls.map(
      ({ id, name, input }) =>
        ({ type: "tool-call", toolCallId: id, toolName: name, input: typeof input === "object" ? input : {} }) as const,
    );
    return [{ role: "assistant", content: [...text, ...calls] }];
  }
  const picture = (image: string | undefined): { type: "file"; mediaType: string; data: string }[] =>
    image ? [{ type: "file", mediaType: "image/png", data: image }] : [];
  if (message.role === "user") return [{ role: "user", content: [...text, ...picture(message.image)] }];

  const result: LanguageModelV3Message = {
    role: "tool",
    content: [
      {
        type: "tool-result",
        toolCallId: message.id,
        toolName: message.name,
        output: { type: "text", value: message.text },
      },
    ],
  };
  // OpenAI's protocol has no picture in a result, and nothing between the results of one step.
  const step = all.slice(all.findLastIndex((other, at) => at < i && other.role !== "tool") + 1, i + 1);
  const pictures =
    all[i + 1]?.role === "tool" ? [] : step.flatMap((other) => picture("image" in other ? other.image : undefined));
  return pictures.length > 0 ? [result, { role: "user", content: pictures }] : [result];
}
