// Servers that speak one protocol still differ, by maker and by model. Each says how when it refuses a request.
import type { Complaint, Server } from "./faults.ts";

export interface Dialect {
  api: "chat" | "responses" | "messages";
  /** Under which name the room for the reply is sent. With `none`, the server's own limit holds. */
  limit: "usual" | "max_completion_tokens" | "none";
  /** The most room that the server has said it allows. */
  mostRoom?: number;
  enforcesShapes: boolean;
  /** What a step must have even if its own is gone, as in a saved chat. */
  insistsOn?: "reasoning" | "signature";
}

/** `forgets` is for this request's messages: their thinking is not sent again. */
export type Change = Partial<Dialect> & { forgets?: true };

export function firstDialect({ provider, url }: Server): Dialect {
  const isOpenAi = provider === "openai" && /(?:^|\.)api\.openai\.com$/.test(new URL(url).hostname);
  if (isOpenAi) return { api: "responses", limit: "none", enforcesShapes: true };
  return { api: provider === "anthropic" ? "messages" : "chat", limit: "usual", enforcesShapes: true };
}

export function roomToSend(room: number, { limit, mostRoom }: Dialect): number | undefined {
  if (mostRoom) return Math.min(room, mostRoom);
  return limit === "none" ? undefined : room;
}

/** What the refused request was like. */
export interface Sent extends Dialect {
  room: number;
  hasShape: boolean;
  hasThinking: boolean;
}

interface Remedy {
  words: RegExp;
  fits(sent: Sent): boolean;
  change: Change;
}

const REMEDIES: Remedy[] = [
  // OpenAI's newest models take tools with reasoning only there.
  { words: /v1\/responses|responses api/i, fits: ({ api }) => api === "chat", change: { api: "responses" } },
  {
    words: /not supported (?:with|in) the responses api/i,
    fits: ({ api }) => api === "responses",
    change: { api: "chat" },
  },
  {
    words: /max_completion_tokens/,
    fits: ({ api, limit }) => api === "chat" && limit === "usual",
    change: { limit: "max_completion_tokens" },
  },
  // The room is more than the model ever writes, or than its real window has left.
  {
    words: /max_?(?:completion|output|new)?_?tokens|in the (?:completion|output)/i,
    fits: ({ limit }) => limit !== "none",
    change: { limit: "none" },
  },
  {
    words: /response.format|schema|output.(?:config|format)|structured.output/i,
    fits: ({ hasShape }) => hasShape,
    change: { enforcesShapes: false },
  },
  {
    words: /reasoning_content.*(?:passed back|missing)|missing.*reasoning_content/is,
    fits: ({ api, insistsOn }) => api === "chat" && !insistsOn,
    change: { insistsOn: "reasoning" },
  },
  {
    words: /missing.*thought.signature/is,
    fits: ({ api, insistsOn }) => api === "chat" && !insistsOn,
    change: { insistsOn: "signature" },
  },
  // Anthropic ties thinking to all that came before it, which making room changes. Others write it and never read it.
  {
    words: /thinking|reasoning|signature|encrypted/i,
    fits: ({ hasThinking }) => hasThinking,
    change: { forgets: true },
  },
];

/** With less, no answer is worth asking for. */
const LEAST_ROOM = 500;

/** Where it does not help to send no limit: OpenRouter then reserves credit for the longest reply, and Anthropic needs one. */
function allowedRoom(
  status: number | undefined,
  body: string,
  { api, room, mostRoom = room }: Sent,
): number | undefined {
  const [, affordable] = (status === 402 && /can only afford (\d+)/.exec(body)) || [];
  const [, longest] =
    (api === "messages" && /max_tokens[^"]*?(?:\d > |\[\d+, |at most |equal to )(\d+)/.exec(body)) || [];
  // Each reply leaves less credit for the next.
  const allowed = affordable ? Math.floor(Number(affordable) * 0.9) : Number(longest);
  return allowed >= LEAST_ROOM && allowed < Math.min(room, mostRoom) ? allowed : undefined;
}

/** The first change that the refusal asks for, of those that have not been tried. */
export function remedyFor({ status, body }: Complaint, sent: Sent, tried: Change[]): Change | undefined {
  const mostRoom = allowedRoom(status, body, sent);
  if (mostRoom) return { mostRoom };
  if (![400, 404, 422].includes(status ?? 0)) return undefined;
  return REMEDIES.find(({ words, fits, change }) => !tried.includes(change) && fits(sent) && words.test(body))?.change;
}
