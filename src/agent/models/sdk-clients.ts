import type { LanguageModelV3 } from "@ai-sdk/provider";
import type { Dialect } from "./dialect.ts";

export interface ClientSettings {
  baseURL: string;
  apiKey: string | undefined;
  fetch: typeof fetch;
}

/** For each request, whichever client takes it. */
export const CLIENT_OPTIONS = {
  // Else OpenAI keeps the user's pages for a month.
  openai: { store: false, include: ["reasoning.encrypted_content"] },
  // The other way is a forced tool call, which a model that thinks refuses.
  anthropic: { structuredOutputMode: "outputFormat" },
};

export async function sdkClient(
  name: string,
  { api, limit }: Dialect,
  settings: ClientSettings,
): Promise<LanguageModelV3> {
  const keyed = { ...settings, apiKey: settings.apiKey || "none" };
  if (api === "messages") return (await import("@ai-sdk/anthropic")).createAnthropic(keyed)(name);
  if (api === "responses") return (await import("@ai-sdk/openai")).createOpenAI(keyed).responses(name);
  return (await import("@ai-sdk/openai-compatible")).createOpenAICompatible({
    ...settings,
    // It hands out Gemini's signatures under this name, and looks for them only under "google".
    name: "google",
    supportsStructuredOutputs: true,
    transformRequestBody: ({ max_tokens, ...body }) => ({
      ...body,
      [limit === "max_completion_tokens" ? limit : "max_tokens"]: max_tokens,
    }),
  })(name);
}
