// Makes a request fit the model's window.
import { RendergapError } from "../errors.ts";
import type { Message, ModelRequest } from "./models/model.ts";
import { fitted, tokensIn } from "./tokens.ts";

/** The rest of the window is kept for the model's own tokenizer and chat template, which we do not know. */
const USABLE = 0.85;
const IMAGE_TOKENS = 1600;
const MESSAGE_TOKENS = 12;
const DROPPED = "[Dropped to make room. Call again if it is needed.]";

type Prompt = Pick<ModelRequest, "system" | "messages" | "tools">;

/** The tokens that a prompt may have, with room left for a reply. */
export const promptRoom = (context: number): number => Math.floor(context * USABLE - context / 6);
export const replyRoom = (context: number, prompt: Prompt): number => Math.floor(context * USABLE - sizeOf(prompt));

const sizes = new WeakMap<Message, number>();

function besidesText(message: Message): number {
  if (message.role !== "assistant") return message.image ? IMAGE_TOKENS : 0;
  return tokensIn(JSON.stringify(message.calls)) + tokensIn(message.thinking?.text ?? "");
}

function messageSize(message: Message): number {
  const size = sizes.get(message) ?? tokensIn(JSON.stringify(message.text)) + besidesText(message) + MESSAGE_TOKENS;
  sizes.set(message, size);
  return size;
}

const total = (messages: Message[]): number => messages.reduce((sum, message) => sum + messageSize(message), 0);

export const sizeOf = ({ system, messages, tools }: Prompt): number =>
  tokensIn(JSON.stringify(system)) +
  tokensIn(JSON.stringify(tools.map((tool) => ({ type: "function", function: tool })))) +
  total(messages);

export function tooLong(what: string, context: number): RendergapError {
  return new RendergapError(
    "too-long",
    `${what} is too long for a window of ${context} tokens. Shorten it, or raise --context.`,
  );
}

/**
 * The thinking of old turns goes first, then old results, then old turns, then the earlier steps of this turn. The
 * question, the last user message, stays.
 */
export function withinRoom(history: Message[], room: number): Message[] {
  let messages = [...history];
  const isOver = (): boolean => total(messages) > room;
  const lastOf = (role: Message["role"]): number => messages.findLastIndex((message) => message.role === role);

  function dropThinking(before: number): void {
    for (const [i, message] of messages.slice(0, before).entries())
      if (message.role === "assistant" && message.thinking?.text && isOver())
        messages[i] = { ...message, thinking: undefined };
  }

  dropThinking(lastOf("user"));
  const fresh = Math.max(lastOf("assistant"), lastOf("user"));
  for (const [i, message] of messages.slice(0, fresh).entries()) {
    if (message.role === "tool" && messageSize(message) > 50 && isOver())
      messages[i] = { ...message, text: DROPPED, image: undefined };
  }
  while (isOver() && lastOf("user") > 0)
    messages = messages.slice(messages.findIndex((message, i) => i > 0 && message.role === "user"));
  while (isOver() && lastOf("assistant") > 1)
    messages.splice(1, messages.findIndex((message, i) => i > 1 && message.role === "assistant") - 1);
  dropThinking(messages.length);
  if (!isOver()) return messages;

  // What is left is the question and one step that is too large by itself.
  const [question, step, ...results] = messages;
  if (!question || step?.role !== "assistant") return messages;
  const calls = step.calls.map((call) => (tokensIn(JSON.stringify(call)) > 150 ? { ...call, input: {} } : call));
  const kept = [question, { ...step, text: "", calls, thinking: undefined }];
  const share = Math.floor((0.7 * (room - total(kept))) / results.length) - 2 * MESSAGE_TOKENS;
  messages = [
    ...kept,
    ...results.map((result) => ({
      ...result,
      image: undefined,
      text: `${fitted(result.text, share)}\n[Cut to make room.]`,
    })),
  ];
  return isOver() ? [question] : messages;
}
