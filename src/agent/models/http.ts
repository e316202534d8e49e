import { Agent, type RequestInit as PlainInit, fetch as plainFetch } from "undici";
import { retryAfter } from "../../crawler/policy/retries.ts";
import { codeOf, firstLineOf, RendergapError } from "../../errors.ts";
import { brokeOffWords, faultOf, HOW_TO_GET_A_MODEL, type Server } from "./faults.ts";

/** A cold model may take longer to answer than the five minutes that Node's own fetch waits. */
const PATIENT = new Agent({ headersTimeout: 0, bodyTimeout: 0 });

/** The fetch that the providers' clients are given: patient, and plain about faults. */
export function modelFetch(server: Server, signal?: AbortSignal): typeof fetch {
  return async (input, init) => {
    const url = new URL(String(input));
    // A redirect could take the user's pages to a host that they did not name.
    const options = { ...init, dispatcher: PATIENT, redirect: "manual", signal: signal ?? init?.signal } as PlainInit;
    const response = await plainFetch(url, options).catch((cause: unknown) => {
      signal?.throwIfAborted();
      const why = codeOf(Object(cause).cause) ?? firstLineOf(Object(cause).cause ?? cause);
      if (/SOCKET|RESET/.test(why)) throw new RendergapError("model-broke-off", brokeOffWords(why), { cause });
      throw new RendergapError("no-model", `No model answers at ${url.origin} (${why}). ${HOW_TO_GET_A_MODEL}`, {
        cause,
      });
    });
    if (response.ok) return response as unknown as Response;
    const body = await response.text().catch(() => "");
    // Gemini says it in the body.
    const [, seconds] = /"retryDelay":\s*"([\d.]+)s"/.exec(body) ?? [];
    const wait = retryAfter([...response.headers]) ?? (seconds ? Number(seconds) * 1000 : undefined);
    throw faultOf(server, { status: response.status, body, wait });
  };
}
