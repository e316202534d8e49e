// OpenAI's chat protocol has no place for thinking, so each server adds its own, and takes back only that.
import type { JSONObject } from "@ai-sdk/provider";

/** DeepSeek's, and that of Groq and Cerebras. */
const TEXTS = ["reasoning_content", "reasoning"];

/** Adds what one chunk of a stream has to the `fields` of its message. */
export function addThinkingFields(fields: JSONObject, chunk: unknown): void {
  const delta = Object(Object(chunk).choices?.[0]?.delta);
  for (const name of TEXTS)
    if (typeof delta[name] === "string" && delta[name]) fields[name] = `${fields[name] ?? ""}${delta[name]}`;
  // OpenRouter's, which carry the signatures of the providers behind it.
  for (const piece of Array.isArray(delta.reasoning_details) ? delta.reasoning_details : []) {
    fields.reasoning_details ??= [];
    addDetail(fields.reasoning_details as JSONObject[], Object(piece));
  }
}

/** A text comes in many pieces, and its signature in the last. */
function addDetail(details: JSONObject[], piece: JSONObject): void {
  const last = details.at(-1);
  const name = { "reasoning.text": "text", "reasoning.summary": "summary" }[String(piece.type)];
  if (!name || !last || last.type !== piece.type || last.index !== piece.index) details.push({ ...piece });
  else
    Object.assign(
      last,
      { [name]: `${last[name] ?? ""}${piece[name] ?? ""}` },
      piece.signature && { signature: piece.signature },
    );
}
