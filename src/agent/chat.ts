import type { OpenCacheOptions } from "../audit/cache-reader/cache-reader.ts";
import { placeOf } from "../cache/place.ts";
import { firstLineOf, RendergapError } from "../errors.ts";
import type { ModelOptions } from "./models/model.ts";
import { openModel } from "./models/open-model.ts";
import { PERSONAS, type Persona } from "./prompt.ts";
import { newChatId, readChat, saveChat } from "./saved-chats.ts";
import type { ChatEvent } from "./step.ts";
import { subjectOf, unknownUrls } from "./subject.ts";
import { toolsFor } from "./tools/registry.ts";
import { takeTurn } from "./turn.ts";

export interface ChatOptions extends OpenCacheOptions, ModelOptions {
  persona?: Persona;
  /** Lets the model fetch and click on the site's live pages. */
  allowBrowse?: boolean;
  /** Rounds of tool calls for one question. Default: 8. */
  maxSteps?: number;
  /** The id of a saved chat to go on with; true for the latest. */
  resume?: string | boolean;
  signal?: AbortSignal;
}

export interface AskOptions {
  signal?: AbortSignal;
  onEvent?: (event: ChatEvent) => void;
}

export interface Answer {
  text: string;
  /** URLs in the answer that the cache knows nothing of. */
  unknownUrls: string[];
  /** It ended early: for lack of room, by a filter, or by the model's refusal. */
  isCut: boolean;
  /** Says which, and what helps. */
  whyCut?: string;
  /** The saved chat, unless the cache cannot be written. */
  file?: string;
}

export interface Chat {
  id: string;
  model: string;
  context: number;
  /** One question at a time. One that fails leaves the chat as it was. */
  ask(question: string, options?: AskOptions): Promise<Answer>;
}

/** A picture takes too much of a smaller window. */
const WINDOW_FOR_PICTURES = 8192;

/** Talks with a model about the stored pages of a URL, a domain or, without a target, every domain. */
export async function openChat(target?: string, options: ChatOptions = {}): Promise<Chat> {
  const { cache, app, date, config, ignore, onWarning, persona = "plain", maxSteps = 8, resume } = options;
  if (!Object.hasOwn(PERSONAS, persona))
    throw new RendergapError("usage", `--persona must be ${Object.keys(PERSONAS).join(" or ")}.`);
  if (!Number.isInteger(maxSteps) || maxSteps < 1)
    throw new RendergapError("usage", "--max-steps must be a whole number, 1 or more.");
  const place = { cache, app, date, config, ignore };
  const saved = resume ? readChat(placeOf(place), resume) : { id: newChatId(), target, messages: [] };
  saved.target = target ?? saved.target;
  const { domain, description } = subjectOf(saved.target, { ...place, onWarning });
  const model = await openModel(options, options.signal);
  const tools = toolsFor({
    network: options.allowBrowse === true,
    vision: model.sees && model.context >= WINDOW_FOR_PICTURES,
  });

  async function ask(
    question: string,
    { signal = options.signal, onEvent = () => {} }: AskOptions = {},
  ): Promise<Answer> {
    if (!question.trim()) throw new RendergapError("usage", "The question is empty.");
    const history = [...saved.messages, { role: "user", text: question } as const];
    const answer = await takeTurn(history, {
      model,
      tools,
      description,
      persona,
      maxSteps,
      onEvent,
      toolContext: { place, domain, signal },
    });
    saved.messages = history;
    return {
      ...answer,
      isCut: answer.whyCut !== undefined,
      unknownUrls: unknownUrls(answer.text, place),
      file: save(),
    };
  }

  function save(): string | undefined {
    try {
      return saveChat(placeOf(place), saved);
    } catch (error) {
      onWarning?.(`The chat was not saved. ${firstLineOf(error)}`);
      return undefined;
    }
  }

  return { id: saved.id, model: model.name, context: model.context, ask };
}
