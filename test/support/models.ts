// Loopback servers that speak each provider's wire format, and reply by a script.
import { json } from "node:stream/consumers";
import { serve } from "./site.ts";

const pieces = (text = "") => text.match(/[\s\S]{1,5}/gu) ?? [];
const sse = (event) => `${event.type ? `event: ${event.type}\n` : ""}data: ${JSON.stringify(event)}\n\n`;

const FORMATS = {
  ollama: {
    path: "/api/chat",
    type: "application/x-ndjson",
    error: (error) => ({ error }),
    events({ text, calls }) {
      const line = (message, more) =>
        `${JSON.stringify({ model: "m", message: { role: "assistant", content: "", ...message }, done: false, ...more })}\n`;
      const called = calls.map(([name, input]) => line({ tool_calls: [{ function: { name, arguments: input } }] }));
      return [
        [...pieces(text).map((content) => line({ content })), ...called],
        [line({}, { done: true, done_reason: "stop" })],
      ];
    },
  },
  openai: {
    path: "/v1/chat/completions",
    type: "text/event-stream",
    error: (message) => ({ error: { message, type: "invalid_request_error" } }),
    events({ text, calls }) {
      const chunk = (delta, finish_reason = null) =>
        sse({ id: "c", object: "chat.completion.chunk", choices: [{ index: 0, delta, finish_reason }] });
      const called = calls.flatMap(([name, input], index) => [
        chunk({ tool_calls: [{ index, id: `call_${index}`, type: "function", function: { name, arguments: "" } }] }),
        ...pieces(JSON.stringify(input)).map((part) =>
          chunk({ tool_calls: [{ index, function: { arguments: part } }] }),
        ),
      ]);
      return [
        [...pieces(text).map((content) => chunk({ content })), ...called],
        [chunk({}, calls.length > 0 ? "tool_calls" : "stop"), "data: [DONE]\n\n"],
      ];
    },
  },
  anthropic: {
    path: "/v1/messages",
    type: "text/event-stream",
    error: (message) => ({ type: "error", error: { type: "api_error", message } }),
    events({ text, calls }) {
      const block = (index, content_block, deltas) => [
        { type: "content_block_start", index, content_block },
        ...deltas.map((delta) => ({ type: "content_block_delta", index, delta })),
        { type: "content_block_stop", index },
      ];
      const start = {
        type: "message_start",
        message: {
          id: "msg",
          type: "message",
          role: "assistant",
          content: [],
          model: "m",
          usage: { input_tokens: 1, output_tokens: 1 },
        },
      };
      const said = block(
        0,
        { type: "text", text: "" },
        pieces(text).map((part) => ({ type: "text_delta", text: part })),
      );
      const called = calls.flatMap(([name, input], i) =>
        block(
          i + 1,
          { type: "tool_use", id: `toolu_${i}`, name, input: {} },
          pieces(JSON.stringify(input)).map((partial_json) => ({ type: "input_json_delta", partial_json })),
        ),
      );
      const end = [
        {
          type: "message_delta",
          delta: { stop_reason: calls.length > 0 ? "tool_use" : "end_turn" },
          usage: { output_tokens: 1 },
        },
        { type: "message_stop" },
      ];
      return [[start, { type: "ping" }, ...said, ...called].map(sse), end.map(sse)];
    },
  },
};

export const PROVIDERS = Object.keys(FORMATS);

/**
 * `script` is a list of replies, or a function of the request's body and number. A reply is a text,
 * `{ text, calls: [[name, input]], cut, until }` or `{ status, error }`. `installed` maps Ollama's models to what they can do.
 */
export async function serveModel(script, { provider = "ollama", installed = { m: ["completion", "tools"] } } = {}) {
  const format = FORMATS[provider];
  const bodies = [];
  const asJson = (value, status = 200) => ({
    status,
    headers: { "content-type": "application/json", "retry-after": "0" },
    body: JSON.stringify(value),
  });
  const server = await serve({
    "/api/tags": () => asJson({ models: Object.keys(installed).map((name) => ({ name, model: name })) }),
    "/api/show": async (request) => asJson({ capabilities: installed[(await json(request)).model] }),
    async [format.path](request, response) {
      const body = await json(request);
      const scripted = typeof script === "function" ? script(body, bodies.length) : script[bodies.length];
      bodies.push(body);
      const {
        status,
        error,
        text,
        calls = [],
        cut,
        until,
      } = typeof scripted === "string" ? { text: scripted } : scripted;
      if (status) return asJson(format.error(error), status);
      const [content, ending] = format.events({ text, calls });
      response.writeHead(200, { "content-type": format.type }).write(content.join(""));
      await until;
      response.end(cut ? "" : ending.join(""));
    },
  });
  const options = { model: `${provider}:m`, baseUrl: server.origin };
  return { ...server, bodies, options, flags: ["--model", options.model, "--base-url", options.baseUrl] };
}
