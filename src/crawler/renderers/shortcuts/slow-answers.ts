// What a crawl has learnt of other sites' slow answers. The same tags are on every page, and each would wait for them.
import { type HeaderList, header } from "../../../cache/headers.ts";

/** In milliseconds. */
export const SLOW = 400;
/** An answer is known after so many alike, with none that differed. */
const TIMES = 3;
const PIXEL_BYTES = 200;
const MOST = { addresses: 2000, bytesEach: 2 * 1024 * 1024, bytes: 32 * 1024 * 1024 };

export interface Asked {
  /** A `script` or a `pixel` is given its known answer. For `data`, all that is known is that it does not fail. */
  kind: "script" | "pixel" | "data";
  url: string;
  referrer?: string;
}

export interface SlowAnswer {
  status: number;
  headers: HeaderList;
  body: Buffer;
  /** In milliseconds. */
  took: number;
}

/** For a request that was still open when its page's patience ended. */
export const NO_ANSWER: SlowAnswer = { status: 0, headers: [], body: Buffer.alloc(0), took: Infinity };

export interface SlowAnswers {
  /** With the least time that it has taken. */
  known(asked: Asked): SlowAnswer | undefined;
  /** Whether `note` could still be of use. */
  isOpen(asked: Asked): boolean;
  /** Without an answer, the request has failed, or was answered in a way that rules it out. */
  note(asked: Asked, answer?: SlowAnswer): void;
}

/** A script may depend on its query and its page. A hit has a new query each time. */
const keyOf = ({ kind, url, referrer }: Asked): string =>
  kind === "script" ? `${url} ${referrer}` : `${kind} ${url.split("?", 1)[0]}`;

function canStand({ kind }: Asked, { status, headers, body }: SlowAnswer): boolean {
  if (status >= 300 || body.length > MOST.bytesEach) return false;
  // One that may be kept is no hit, but an image that others at its address could differ from.
  if (kind === "pixel")
    return body.length <= PIXEL_BYTES && !/max-age=0*[1-9]/.test(header(headers, "cache-control") ?? "");
  return kind === "data" || header(headers, "set-cookie") === undefined;
}

export function slowAnswers(): SlowAnswers {
  const seen = new Map<string, { answer: SlowAnswer; times: number } | "varies">();
  let bytes = 0;

  const isOpen = (asked: Asked): boolean => seen.get(keyOf(asked)) !== "varies";
  return {
    isOpen,
    known(asked) {
      const entry = seen.get(keyOf(asked));
      return typeof entry === "object" && entry.times >= TIMES ? entry.answer : undefined;
    },
    note(asked, answer) {
      const key = keyOf(asked);
      const before = seen.get(key);
      if (before === "varies" || (!before && (seen.size >= MOST.addresses || bytes >= MOST.bytes))) return;
      const { status, body, took } = before?.answer ?? answer ?? {};
      if (!answer || !canStand(asked, answer) || status !== answer.status || !body?.equals(answer.body))
        return void seen.set(key, "varies");
      if (!before) bytes += body.length;
      const quickest = { ...answer, took: Math.min(took ?? 0, answer.took) };
      seen.set(key, { answer: quickest, times: (before?.times ?? 0) + 1 });
    },
  };
}
