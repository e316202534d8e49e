import type { Page } from "../cache/page.ts";
import { pageUrl } from "../cache/url.ts";
import type { Link } from "../diff/link.ts";
import { promptRoom, replyRoom, sizeOf, tooLong } from "./context-window.ts";
import { objectsIn, withoutThinking } from "./json-in-text.ts";
import { cutWords } from "./models/cuts.ts";
import type { Message, Model } from "./models/model.ts";
import { UNTRUSTED } from "./prompt.ts";
import { fitted } from "./tokens.ts";

export interface Situation {
  goal: string;
  page: Page;
  text: string;
  links: Link[];
  /** The URLs before this one. */
  path: string[];
}

/** `link` is undefined when the model stops. */
export interface Decision {
  link: Link | undefined;
  why: string;
  isReached: boolean;
}

const TRIES = 2;
const SHAPE = {
  type: "object",
  properties: { why: { type: "string" }, done: { type: "boolean" }, link: { type: "integer" } },
  required: ["why", "done", "link"],
  additionalProperties: false,
} as const;

/** Asks which link to follow. Undefined if the model twice names none that the page has. */
export async function nextClick(
  model: Model,
  { goal, page, text, links, path }: Situation,
  { signal, onWarning }: { signal?: AbortSignal; onWarning?: (message: string) => void },
): Promise<Decision | undefined> {
  const system = `You browse a site towards this goal: ${goal}\n${UNTRUSTED}\nReply with one JSON object. To click: {"why": "…", "done": false, "link": NUMBER}. If this page meets the goal: {"why": "the answer", "done": true, "link": 0}. To go back, give link 0 and done false.`;
  const room = promptRoom(model.context) - sizeOf({ system, messages: [], tools: [] });
  if (room < 1000) throw tooLong("The goal", model.context);

  // Where not all links fit, those that share words with the goal do.
  const words = goal.toLowerCase().match(/[\p{L}\p{N}]{4,}/gu) ?? [];
  const fit = ({ url, text: label }: Link): number =>
    words.filter((word) => `${url} ${label}`.toLowerCase().includes(word)).length;
  const ranked = links.toSorted((a, b) => fit(b) - fit(a));
  const list = fitted(
    ranked
      .map(({ url, text: label }, i) => `${i + 1}. ${JSON.stringify(label.slice(0, 80))} ${url.slice(0, 200)}\n`)
      .join(""),
    Math.floor(room * 0.4),
  );
  const offered = ranked.slice(0, list.split("\n").length - 1);
  const view = [
    `Visited before: ${fitted(path.slice(-8).join(" "), Math.floor(room * 0.08)) || "nothing"}`,
    `Now at ${page.url.slice(0, 200)}:\n${fitted(text, Math.floor(room * 0.25))}`,
    `Links${offered.length < links.length ? ` (${offered.length} of ${links.length})` : ""}:\n${list || "none"}`,
  ].join("\n\n");

  for (let tries = 1; tries <= TRIES; tries++) {
    const messages: Message[] = [
      {
        role: "user",
        text:
          tries === 1
            ? view
            : `${view}\nYour last reply named no link of this list. Reply with JSON, and a link's number.`,
      },
    ];
    const prompt = { system, messages, tools: [] };
    const reply = await model.reply({
      ...prompt,
      signal,
      shape: { ...SHAPE, required: [...SHAPE.required] },
      room: replyRoom(model.context, prompt),
    });
    const {
      link,
      url = link,
      done,
      why,
      reason = why,
      answer = reason,
    } = objectsIn(withoutThinking(reply.text)).at(-1)?.value ?? {};
    const chosen =
      offered[Number(url) - 1] ?? links.find((one) => typeof url === "string" && one.url === pageUrl(url, page.url));
    const isReached = done === true;
    if (isReached || chosen || String(url) === "0")
      return { link: isReached ? undefined : chosen, isReached, why: String(answer ?? "") };
    const whyCut = cutWords(reply);
    if (whyCut) onWarning?.(whyCut);
  }
  return undefined;
}
