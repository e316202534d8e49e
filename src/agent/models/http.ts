import { setTimeout as sleep } from "node:timers/promises";
import { Agent, type RequestInit as PlainInit, fetch as plainFetch } from "undici";
import { retryAfter } from "../../crawler/policy/retries.ts";
import { codeOf, firstLineOf, RendergapError } from "../../errors.ts";

const TRIES = 4;
const LONGEST_WAIT = 60_000;
const BUSY = new Set([429, 502, 503, 529]);
/** A cold model may take longer to answer than the five minutes that Node's own fetch waits. */
const PATIENT = new Agent({ headersTimeout: 0, bodyTimeout: 0 });

export const HOW_TO_GET_A_MODEL =
  'Install Ollama from ollama.com and run "ollama pull qwen3", or name another model with --model. With no model, "rendergap bundle" makes a prompt to paste into any chat.';

/** The fetch that the providers' clients are given: patient, polite when the server is busy, and plain about faults. */
export function modelFetch(signal?: AbortSignal): typeof fetch {
  return async (input, init) => {
    const url = new URL(String(input));
    // A redirect could take the user's pages to a host that they did not name.
    const options = { ...init, dispatcher: PATIENT, redirect: "manual", signal: signal ?? init?.signal } as PlainInit;
    for (let tries = 1; ; tries++) {
      const response = await plainFetch(url, options).catch((cause: unknown) => {
        signal?.throwIfAborted();
        const why = codeOf(Object(cause).cause) ?? firstLineOf(Object(cause).cause ?? cause);
        if (/SOCKET|RESET/.test(why)) throw brokeOff(cause);
        throw new RendergapError("no-model", `No model answers at ${url.origin} (${why}). ${HOW_TO_GET_A_MODEL}`, {
          cause,
        });
      });
      if (response.ok) return response as unknown as Response;
      const body = await response.text().catch(() => "");
      const wait = retryAfter([...response.headers]) ?? 1000 * 2 ** (tries - 1);
      if (!BUSY.has(response.status) || tries === TRIES || wait > LONGEST_WAIT)
        throw refusal(response.status, body, url);
      await sleep(wait, undefined, { signal });
    }
  };
}

function refusal(status: number, body: string, { origin }: URL): RendergapError {
  const said = messageIn(body).slice(0, 300).replace(/\.$/, "");
  const fault = (code: string, next: string): RendergapError =>
    new RendergapError(code, `${origin} answered with status ${status}${said && `: ${said}`}. ${next}`);
  if (status === 401 || status === 403) return fault("model-refused", "Check OPENAI_API_KEY or ANTHROPIC_API_KEY.");
  if (status === 404)
    return fault("unknown-model", 'Check --model and --base-url. For Ollama, "ollama pull NAME" gets a model.');
  if (BUSY.has(status)) return fault("model-busy", "Try again later.");
  return /support\w* tool|tool.*(?:support|requires|enable)/i.test(said)
    ? fault("no-tools", "Choose another model.")
    : fault("model-failed", "If the prompt was too long, lower --context.");
}

function messageIn(body: string): string {
  try {
    const { error, message } = JSON.parse(body);
    return String(error?.message ?? error ?? message ?? "");
  } catch {
    return body.replace(/<[^>]*>|\s+/g, " ").trim();
  }
}

export function brokeOff(cause: unknown): RendergapError {
  if (cause instanceof RendergapError) return cause;
  return new RendergapError(
    "model-broke-off",
    `The model's answer broke off (${firstLineOf(Object(cause).message ?? cause)}). Ask again.`,
    { cause },
  );
}
