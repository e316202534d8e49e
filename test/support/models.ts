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
    failure: (error) => `${JSON.stringify({ error })}\n`,
    events({ text, calls, thinking, finish = "stop" }) {
      const line = (message, more) =>
        `${JSON.stringify({ model: "m", message: { role: "assistant", content: "", ...message }, done: false, ...more })}\n`;
      const called = calls.map(([name, input]) => line({ tool_calls: [{ function: { name, arguments: input } }] }));
      return [
        [
          ...pieces(thinking).map((thinking) => line({ thinking })),
          ...pieces(text).map((content) => line({ content })),
          ...called,
        ],
        [line({}, { done: true, done_reason: finish })],
      ];
    },
  },
  openai: {
    path: "/v1/chat/completions",
    type: "text/event-stream",
    error: (message) => ({ error: { message, type: "invalid_request_error" } }),
    failure: (error) => sse({ error }),
    events({ text, calls, deltas = [], usage, finish = calls.length > 0 ? "tool_calls" : "stop" }) {
      const chunk = (delta, finish_reason = null) =>
        sse({ id: "c", object: "chat.completion.chunk", choices: [{ index: 0, delta, finish_reason }] });
      const called = calls.flatMap(([name, input], index) => [
        chunk({ tool_calls: [{ index, id: `call_${index}`, type: "function", function: { name, arguments: "" } }] }),
        ...pieces(JSON.stringify(input)).map((part) =>
          chunk({ tool_calls: [{ index, function: { arguments: part } }] }),
        ),
      ]);
      return [
        [...deltas.map((delta) => chunk(delta)), ...pieces(text).map((content) => chunk({ content })), ...called],
        [chunk({}, finish), usage ? sse({ choices: [], usage }) : "", "data: [DONE]\n\n"],
      ];
    },
  },
  anthropic: {
    path: "/v1/messages",
    type: "text/event-stream",
    error: (message) => ({ type: "error", error: { type: "api_error", message } }),
    failure: (error) => sse({ type: "error", error }),
    events({ text, calls, thinking, tokens, finish = calls.length > 0 ? "tool_use" : "end_turn" }) {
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
      const thought = block(0, { type: "thinking", thinking: "", signature: "" }, [
        ...pieces(thinking).map((part) => ({ type: "thinking_delta", thinking: part })),
        { type: "signature_delta", signature: "signed" },
      ]);
      const said = block(
        1,
        { type: "text", text: "" },
        pieces(text).map((part) => ({ type: "text_delta", text: part })),
      );
      const called = calls.flatMap(([name, input], i) =>
        block(
          i + 2,
          { type: "tool_use", id: `toolu_${i}`, name, input: {} },
          pieces(JSON.stringify(input)).map((partial_json) => ({ type: "input_json_delta", partial_json })),
        ),
      );
      const end = [
        {
          type: "message_delta",
          delta: { stop_reason: finish },
          usage: { output_tokens: tokens },
        },
        { type: "message_stop" },
      ];
      return [
        [start, { type: "ping" }, ...(thinking === undefined ? [] : thought), ...said, ...called].map(sse),
        end.map(sse),
      ];
    },
  },
};

/** OpenAI's other protocol, which its server speaks too. */
const RESPONSES = {
  ...FORMATS.openai,
  path: "/v1/responses",
  failure: (error) => sse({ type: "error", sequence_number: 9, error }),
  events({ text, calls, thinking, tokens, finish }) {
    const item = (item, output_index, ...between) => [
      { type: "response.output_item.added", output_index, item },
      ...between,
      { type: "response.output_item.done", output_index, item: { ...item, status: "completed" } },
    ];
    const deltas = pieces(text).map((delta) => ({ type: "response.output_text.delta", item_id: "msg_1", delta }));
    const called = calls.flatMap(([name, input], i) =>
      item(
        { type: "function_call", id: `fc_${i}`, call_id: `call_${i}`, name, arguments: JSON.stringify(input) },
        i + 2,
      ),
    );
    const content = [
      { type: "response.created", response: { id: "resp_1", created_at: 1, model: "m" } },
      ...(thinking ? item({ type: "reasoning", id: "rs_1", encrypted_content: thinking }, 0) : []),
      ...(text ? item({ type: "message", id: "msg_1" }, 1, ...deltas) : []),
      ...called,
    ];
    const response = {
      incomplete_details: finish && { reason: finish },
      usage: { input_tokens: 1, output_tokens: tokens },
    };
    return [content.map(sse), [sse({ type: finish ? "response.incomplete" : "response.completed", response })]];
  },
};

export const PROVIDERS = Object.keys(FORMATS);

/**
 * `script` is a list of replies, or a function of the request's body and number. A reply is a text,
 * `{ text, calls: [[name, input]], thinking, deltas, finish, tokens, cut, until, fails }`, `{ status, error }` or `{ status, body }`.
 * `fails` is an error that ends the stream. `installed` maps Ollama's models to what they can do.
 */
export async function serveModel(
  script,
  { provider = "ollama", installed = { m: ["completion", "tools"] }, hasResponses = true } = {},
) {
  const bodies = [];
  const asJson = (value, status = 200) => ({
    status,
    headers: { "content-type": "application/json", "retry-after": "0" },
    body: JSON.stringify(value),
  });
  const replier = (format) => async (request, response) => {
    const sent = await json(request);
    const scripted = typeof script === "function" ? script(sent, bodies.length) : script[bodies.length];
    bodies.push(sent);
    const { status, error, body, cut, until, fails, ...reply } =
      typeof scripted === "string" ? { text: scripted } : scripted;
    if (status) return asJson(body ?? format.error(error), status);
    const tokens = reply.finish ? (sent.max_tokens ?? sent.max_output_tokens ?? 1) : 1;
    const [content, ending] = format.events({ calls: [], tokens, ...reply });
    response.writeHead(200, { "content-type": format.type }).write(content.join(""));
    await until;
    response.end(fails ? format.failure(fails) : cut ? "" : ending.join(""));
  };
  const server = await serve({
    "/api/tags": () => asJson({ models: Object.keys(installed).map((name) => ({ name, model: name })) }),
    "/api/show": async (request) => asJson({ capabilities: installed[(await json(request)).model] }),
    [FORMATS[provider].path]: replier(FORMATS[provider]),
    ...(hasResponses && { [RESPONSES.path]: replier(RESPONSES) }),
  });
  const options = { model: `${provider}:m`, baseUrl: server.origin };
  return { ...server, bodies, options, flags: ["--model", options.model, "--base-url", options.baseUrl] };
}
