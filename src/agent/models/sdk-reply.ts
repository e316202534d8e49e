// Reads the stream of one of the AI SDK's clients to its end.
import type {
  JSONObject,
  LanguageModelV3FinishReason,
  LanguageModelV3StreamPart,
  LanguageModelV3Usage,
} from "@ai-sdk/provider";
import type { Cut, ModelReply, ModelRequest } from "./model.ts";
import { callPart, type Originals, type SdkPart } from "./sdk-prompt.ts";
import { addThinkingFields } from "./thinking-fields.ts";

type Words = Extract<SdkPart, { type: "text" | "reasoning" }>;

type CountedReply = ModelReply & { tokens?: number };

/** Endings that are faults: Gemini's, DeepSeek's, and that of most others. */
const FAILED = /malformed_function_call|insufficient_system_resource|^error$/i;
const FILTERED = /filter|safety|recitation|prohibited|blocklist|sensitive/i;

/** A reply with thinking is also put among the `originals`. `tokens` is its length, where the server tells it. */
export async function readReply(
  stream: ReadableStream<LanguageModelV3StreamPart>,
  originals: Originals,
  onText: ModelRequest["onText"],
): Promise<CountedReply> {
  const reply: CountedReply = { text: "", calls: [] };
  const parts: SdkPart[] = [];
  const open = new Map<string, Words>();
  const fields: JSONObject = {};
  let thought = "";
  let ending: LanguageModelV3FinishReason | undefined;

  for await (const event of stream) {
    if (event.type === "error") throw event.error;
    if (event.type === "raw") addThinkingFields(fields, event.rawValue);
    if (event.type === "finish") [ending, reply.tokens] = [event.finishReason, tokensWritten(event.usage)];
    if (event.type === "tool-call") {
      const input = argumentsOf(event.input);
      reply.calls.push({ name: event.toolName, input });
      parts.push({ ...callPart(event.toolCallId, event.toolName, input), providerOptions: event.providerMetadata });
    }
    if (event.type === "text-start" || event.type === "reasoning-start") {
      const part: Words = { type: event.type === "text-start" ? "text" : "reasoning", text: "" };
      open.set(event.id, part);
      parts.push(part);
    }
    const part = "id" in event && /^(?:text|reasoning)-/.test(event.type) ? open.get(event.id ?? "") : undefined;
    if (part && "providerMetadata" in event && event.providerMetadata) part.providerOptions = event.providerMetadata;
    if (part && "delta" in event) part.text += event.delta;
    if (event.type === "reasoning-delta") thought += event.delta;
    if (event.type !== "text-delta") continue;
    reply.text += event.delta;
    onText?.(reply.text);
  }

  reply.cut = cutOf(ending);
  const isSigned = parts.some(({ type, providerOptions }) => type === "reasoning" || providerOptions?.google);
  if (!isSigned && Object.keys(fields).length === 0) return reply;
  const thinking = { text: thought };
  originals.set(thinking, {
    role: "assistant",
    content: parts.filter((part) => part.type !== "text" || part.text.trim()),
    // The client would send any thinking as `reasoning_content`, which most servers refuse.
    providerOptions: { openaiCompatible: { reasoning_content: undefined, ...fields } },
  });
  return { ...reply, thinking };
}

/** Gemini counts thinking only in the total. */
function tokensWritten({ outputTokens, raw }: LanguageModelV3Usage): number | undefined {
  return Math.max(outputTokens.total ?? 0, Number(raw?.total_tokens) - Number(raw?.prompt_tokens) || 0) || undefined;
}

function cutOf(ending: LanguageModelV3FinishReason | undefined): Cut | undefined {
  const { unified = "other", raw = "" } = ending ?? {};
  if (unified === "other" && !raw) throw new Error("the stream ended early");
  if (unified === "error" || FAILED.test(raw)) throw new Error(`it ended with "${raw || "error"}"`);
  if (FILTERED.test(raw)) return "filter";
  if (unified === "content-filter") return "refusal";
  if (/context_window|model_length/.test(raw)) return "length";
  return unified === "length" ? "window" : undefined;
}

/** What is not JSON stays text, for the tool to refuse. */
function argumentsOf(json: string): unknown {
  try {
    return JSON.parse(json || "{}");
  } catch {
    return json;
  }
}
