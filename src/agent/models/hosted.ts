// Anthropic, and any server that speaks one of OpenAI's protocols, through the AI SDK's clients.
import type { JSONSchema7 } from "@ai-sdk/provider";
import { RendergapError } from "../../errors.ts";
import { type Change, type Dialect, firstDialect, remedyFor, roomToSend } from "./dialect.ts";
import { faultInStream, type Server, ServerFault } from "./faults.ts";
import { modelFetch } from "./http.ts";
import type { Model, ModelOptions, ModelReply, ModelRequest } from "./model.ts";
import { CLIENT_OPTIONS, sdkClient } from "./sdk-clients.ts";
import { inSdkForm, type Originals } from "./sdk-prompt.ts";
import { readReply } from "./sdk-reply.ts";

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
  const server: Server = { provider, url: baseURL };
  const originals: Originals = new WeakMap();
  let known = firstDialect(server);

  async function ask(request: ModelRequest, dialect: Dialect): Promise<ModelReply> {
    const { system, messages, tools, room, shape, signal, onText } = request;
    try {
      const client = await sdkClient(name, dialect, { baseURL, apiKey, fetch: modelFetch(server, signal) });
      const { stream, request: sent } = await client.doStream({
        prompt: [{ role: "system", content: system }, ...inSdkForm(messages, originals, dialect)],
        tools: tools.map(({ parameters, ...tool }) => ({
          type: "function",
          ...tool,
          inputSchema: parameters as JSONSchema7,
          // Else that API makes every argument a required one.
          ...(dialect.api === "responses" && { strict: false }),
        })),
        maxOutputTokens: roomToSend(room, dialect),
        responseFormat: shape && dialect.enforcesShapes ? { type: "json", schema: shape as JSONSchema7 } : undefined,
        providerOptions: CLIENT_OPTIONS,
        includeRawChunks: dialect.api === "chat",
      });
      const { tokens = room, ...reply } = await readReply(stream, originals, onText);
      // Anthropic's client lowers the room to the longest reply that the model has, and some servers do so unasked.
      const { max_tokens, max_completion_tokens = room } = Object(sent?.body);
      const wasOurLimit =
        dialect.limit !== "none" && (max_tokens ?? max_completion_tokens) === room && tokens > room * 0.8;
      return reply.cut === "window" && !wasOurLimit ? { ...reply, cut: "length" } : reply;
    } catch (error) {
      signal?.throwIfAborted();
      throw faultInStream(server, error);
    }
  }

  /** Changes the request as each refusal says. What is learnt is kept only if it leads to a reply. */
  async function reply(request: ModelRequest, dialect = known, tried: Change[] = []): Promise<ModelReply> {
    try {
      const answer = await ask(request, dialect);
      known = dialect;
      return answer;
    } catch (fault) {
      if (!(fault instanceof ServerFault)) throw fault;
      const thoughts = request.messages.flatMap((message) => ("thinking" in message && message.thinking) || []);
      const hasThinking = thoughts.some((thinking) => originals.has(thinking));
      const hasShape = !!request.shape && dialect.enforcesShapes;
      const change = remedyFor(fault.complaint, { ...dialect, room: request.room, hasShape, hasThinking }, tried);
      if (!change) throw fault;
      const { forgets, ...changed } = change;
      if (forgets) for (const thinking of thoughts) originals.delete(thinking);
      return reply(request, { ...dialect, ...changed }, [...tried, change]).catch((later: unknown) => {
        // A proxy may pass on the advice to use an API that it lacks itself.
        throw changed.api && later instanceof ServerFault && later.complaint.status === 404 ? fault : later;
      });
    }
  }

  return { name: `${provider}:${name}`, context, usesTools: true, sees: vision || provider === "anthropic", reply };
}
