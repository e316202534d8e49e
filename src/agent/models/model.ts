import type { z } from "zod";

export interface ToolCall {
  id: string;
  name: string;
  input: unknown;
}

/** What a model thought on its way to a reply. It is neither shown nor saved, but its server wants it back. */
export interface Thinking {
  /** Empty where the server gives only a signature. */
  text: string;
}

export type Message =
  | { role: "user"; text: string; image?: string }
  | { role: "assistant"; text: string; calls: ToolCall[]; thinking?: Thinking }
  | { role: "tool"; text: string; id: string; name: string; image?: string };

export interface ToolDefinition {
  name: string;
  description: string;
  parameters: object;
}

export interface ModelRequest {
  system: string;
  messages: Message[];
  tools: ToolDefinition[];
  /** The tokens that are left for the reply. */
  room: number;
  /** The shape of the reply, for a server that can enforce one. */
  shape?: z.core.JSONSchema.BaseSchema;
  signal?: AbortSignal;
  /** Hears all of the text so far. It begins anew if the server has to be asked again. */
  onText?(soFar: string): void;
}

/** Why a reply ended before the model had finished. `length` is a limit that a larger window does not lift. */
export type Cut = "window" | "length" | "filter" | "refusal";

export interface ModelReply {
  text: string;
  calls: Omit<ToolCall, "id">[];
  thinking?: Thinking;
  cut?: Cut;
}

export interface Model {
  /** As `provider:name`. */
  name: string;
  /** Its window, in tokens. */
  context: number;
  usesTools: boolean;
  sees: boolean;
  reply(request: ModelRequest): Promise<ModelReply>;
}

export interface ModelOptions {
  /** `ollama:NAME`, `openai:NAME` or `anthropic:NAME`. Default: a model of Ollama's on this machine that supports tools. */
  model?: string;
  baseUrl?: string;
  /** The window in tokens, 4,096 or more. Default: 8,192, or 32,768 for Anthropic. */
  context?: number;
  /** Says that the model of an OpenAI-compatible server can see. Ollama and Anthropic are known. */
  vision?: boolean;
}
