// A conversation in the form that the AI SDK's clients take.
import type { LanguageModelV3Message } from "@ai-sdk/provider";
import type { Dialect } from "./dialect.ts";
import type { Message, Thinking } from "./model.ts";

export type SdkReply = Extract<LanguageModelV3Message, { role: "assistant" }>;
export type SdkPart = SdkReply["content"][number];
export type CallPart = Extract<SdkPart, { type: "tool-call" }>;

/** Each reply with thinking, as it came. Signatures hold only for the server's own order and ids. */
export type Originals = WeakMap<Thinking, SdkReply>;

/** What Gemini's docs give for a call that has no signature of its own. */
const NO_SIGNATURE = { google: { thoughtSignature: "skip_thought_signature_validator" } };

export const isCall = (part: SdkPart): part is CallPart => part.type === "tool-call";

export const callPart = (id: string, name: string, input: unknown): CallPart => ({
  type: "tool-call",
  toolCallId: id,
  toolName: name,
  input: typeof input === "object" && input ? input : {},
});

const textPart = (text: string): { type: "text"; text: string }[] => (text ? [{ type: "text", text }] : []);

const picturePart = (image: string | undefined): { type: "file"; mediaType: string; data: string }[] =>
  image ? [{ type: "file", mediaType: "image/png", data: image }] : [];

export function inSdkForm(messages: Message[], originals: Originals, dialect: Dialect): LanguageModelV3Message[] {
  let unanswered: CallPart[] = [];
  let pictures: ReturnType<typeof picturePart> = [];
  return messages.flatMap((message, i): LanguageModelV3Message[] => {
    if (message.role === "user")
      return [{ role: "user", content: [...textPart(message.text), ...picturePart(message.image)] }];
    if (message.role === "assistant") {
      const reply = withStandIn(replyOf(message, originals), dialect);
      [unanswered, pictures] = [reply.content.filter(isCall), []];
      return [reply];
    }
    const toolCallId = unanswered.shift()?.toolCallId ?? message.id;
    const output = { type: "text", value: message.text } as const;
    const result: LanguageModelV3Message = {
      role: "tool",
      content: [{ type: "tool-result", toolCallId, toolName: message.name, output }],
    };
    // OpenAI's protocol has no picture in a result, and nothing between the results of one step.
    pictures.push(...picturePart(message.image));
    const isLast = messages[i + 1]?.role !== "tool";
    return isLast && pictures.length > 0 ? [result, { role: "user", content: pictures }] : [result];
  });
}

function replyOf({ text, calls, thinking }: Extract<Message, { role: "assistant" }>, originals: Originals): SdkReply {
  const rebuilt = [...textPart(text), ...calls.map(({ id, name, input }) => callPart(id, name, input))];
  const original = thinking && originals.get(thinking);
  if (!original) return { role: "assistant", content: rebuilt };
  const made = original.content.filter(isCall);
  // Its calls were written as text, or it said nothing.
  if (made.length < calls.length || (calls.length === 0 && !original.content.some(({ type }) => type === "text")))
    return { ...original, content: [...original.content.filter(({ type }) => type === "reasoning"), ...rebuilt] };
  return {
    ...original,
    content: original.content.filter((part) => !isCall(part) || made.indexOf(part) < calls.length),
  };
}

function withStandIn(reply: SdkReply, { insistsOn }: Dialect): SdkReply {
  if (insistsOn === "reasoning") {
    const fields = reply.providerOptions?.openaiCompatible;
    // An empty text counts as none.
    const reasoning_content = fields?.reasoning_content || " ";
    return { ...reply, providerOptions: { openaiCompatible: { ...fields, reasoning_content } } };
  }
  const first = reply.content.find(isCall);
  if (insistsOn !== "signature" || first?.providerOptions) return reply;
  return {
    ...reply,
    content: reply.content.map((part) => (part === first ? { ...part, providerOptions: NO_SIGNATURE } : part)),
  };
}
