// What a model's server means by an error. Statuses alone do not say: an empty account is 402, 429 or 400, by provider.
import { firstLineOf, RendergapError } from "../../errors.ts";
import { cutAt } from "../../wording.ts";

export const HOW_TO_GET_A_MODEL =
  'Install Ollama from ollama.com and run "ollama pull qwen3", or name another model with --model. With no model, "rendergap bundle" makes a prompt to paste into any chat.';

export interface Server {
  provider: "ollama" | "openai" | "anthropic";
  url: string;
}

export interface Complaint {
  /** Absent for an error within a stream that names none. */
  status: number | undefined;
  /** As it came: JSON, a page or plain words. */
  body: string;
  /** The milliseconds that Retry-After asks for. */
  wait?: number;
}

export class ServerFault extends RendergapError {
  readonly complaint: Complaint;
  /** The same request may succeed in a moment. */
  readonly isPassing: boolean;

  constructor(code: string, message: string, complaint: Complaint, isPassing: boolean) {
    super(code, message);
    this.complaint = complaint;
    this.isPassing = isPassing;
  }
}

interface Kind {
  code: string;
  statuses?: number[];
  words?: RegExp;
  isPassing?: true;
  advice: string | ((server: Server, body: string) => string);
}

/**
 * The first whose status or words fit. They are from the docs and bug reports of OpenAI, Anthropic, Gemini, DeepSeek,
 * OpenRouter, Azure, Groq, Ollama, llama.cpp, vLLM and LM Studio.
 */
const KINDS: Kind[] = [
  {
    // First, since it quotes what the model wrote, which may have any words.
    code: "bad-call",
    words:
      /pars\w+ tool call|tool call (?:parsing|validation) failed|tool_use_failed|malformed_function_call|XML syntax error|expected element type|failed to parse (?:XML|JSON|input)|^\W*(?:error\W+)?(?:invalid character '|unexpected end of JSON)/i,
    advice: "The model wrote a tool call that its server cannot read. Ask again, or choose another model.",
  },
  {
    code: "no-credit",
    statuses: [402],
    words:
      /insufficient[_ ](?:quota|credit|balance|funds)|credit balance|credits are depleted|billing.hard.limit|reached your .*usage limit/i,
    advice: "The account has no credit or allowance left. Add some, or choose another model.",
  },
  {
    code: "model-filtered",
    words: /content_filter|content.(?:management |filtering )?policy|input was flagged|content exists risk/i,
    advice: "The provider's filter has refused this text.",
  },
  {
    code: "model-refused",
    statuses: [401],
    words: /API_KEY_INVALID|(?:in)?valid api.key|api.key not valid|incorrect api.key/i,
    advice: howToSignIn,
  },
  {
    code: "model-refused",
    statuses: [403],
    // It may as well be the country or the plan, which the server's words say.
    advice: (server, body) =>
      /country|region|subscription|upgrade|plan\b/i.test(body) ? "" : howToSignIn(server, body),
  },
  { code: "model-busy", statuses: [429, 502, 503, 529], isPassing: true, advice: "Try again later." },
  {
    code: "no-tools",
    words: /support\w* (?:tool|function call)|(?:tool|function call)[^"]*(?:support|requires --|enable)/i,
    advice: "Choose another model.",
  },
  {
    code: "model-failed",
    words: /tokens per minute/i,
    advice: "One request is more than the account may send in a minute. Lower --context.",
  },
  {
    code: "model-failed",
    statuses: [413],
    words:
      /context.(?:length|window|size|limit)|(?:prompt|input) is too long|too many (?:input )?tokens|token count[^"]*exceeds/i,
    advice: "The model's window is smaller than was assumed. Lower --context.",
  },
  {
    code: "model-failed",
    words: /requires more system memory|out of memory/i,
    advice: "Choose a smaller model. A lower --context needs less memory too.",
  },
  { code: "model-failed", words: /support\w* (?:image|vision)/i, advice: "This model cannot see. Leave out --vision." },
  { code: "unknown-model", statuses: [404], advice: howToFindTheModel },
  { code: "model-failed", statuses: [408, 500, 504], isPassing: true, advice: "Try again later." },
];

/** An error within a stream comes after the status 200, and says by its type what the status would have been. */
const STATUS_OF_TYPE: [RegExp, number][] = [
  [/overloaded|insufficient_system_resource/i, 529],
  [/rate_limit/, 429],
  [/api_error|server_error/, 500],
];

export function faultOf(server: Server, complaint: Complaint): ServerFault {
  const { status, body } = complaint;
  const meant = status ?? STATUS_OF_TYPE.find(([type]) => type.test(body))?.[1];
  const kind = KINDS.find(({ statuses, words }) => statuses?.includes(meant ?? 0) || words?.test(body));
  const said = cutAt(wordsIn(body), 600).replace(/\.$/, "");
  if (!kind && !status)
    return new ServerFault(
      "model-broke-off",
      brokeOffWords(said || "a piece of it has an unknown form"),
      complaint,
      false,
    );
  const { code = "model-failed", advice = "", isPassing = false } = kind ?? {};
  const what = `${new URL(server.url).origin} answered with ${status ? `status ${status}` : "an error"}${said && `: ${said}`}.`;
  const next = typeof advice === "string" ? advice : advice(server, body);
  return new ServerFault(code, `${what} ${next}`.trim(), complaint, isPassing);
}

/** For whatever a provider's client throws: the server's own error, the client's wrapping of that, or the network's. */
export function faultInStream(server: Server, error: unknown): RendergapError {
  if (error instanceof RendergapError) return error;
  const { responseBody, value, statusCode, code } = Object(error);
  const status = [statusCode, code].map(Number).find((number) => number >= 400 && number < 600);
  const said = value ?? (error instanceof Error ? firstLineOf(error) : error);
  return faultOf(server, { status, body: responseBody ?? (typeof said === "string" ? said : JSON.stringify(said)) });
}

export const brokeOffWords = (why: string): string => `The model's answer broke off (${why}). Ask again.`;

function howToSignIn({ provider, url }: Server, body: string): string {
  if (provider !== "ollama") return `Check ${provider.toUpperCase()}_API_KEY.`;
  if (new URL(url).hostname === "ollama.com") return "Check OLLAMA_API_KEY.";
  const address: unknown = Object(parsed(body)).signin_url;
  return `This model needs an account with Ollama. Run "ollama signin"${address ? `, or open ${address}` : "."}`;
}

function howToFindTheModel({ provider }: Server): string {
  return `Check --model and --base-url.${provider === "ollama" ? ' "ollama pull NAME" gets a model.' : ""}`;
}

/** Gemini's error comes in a list, and OpenRouter's has the real one within it, as JSON in a string. */
function wordsIn(error: unknown): string {
  const value = typeof error === "string" ? parsed(error) : error;
  if (typeof value !== "object" || value === null)
    return String(value ?? "")
      .replace(/^\s*<[\s\S]*/, (page) => page.replace(/<[^>]*>/g, " "))
      .replace(/\s+/g, " ")
      .trim();
  if (Array.isArray(value)) return wordsIn(value[0]);
  const { error: inner, message, detail, msg, response, metadata } = Object(value);
  const own = [inner, message, detail, msg, response].map(wordsIn).find(Boolean);
  return [own, wordsIn(metadata?.raw)].filter(Boolean).join(": ");
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
