import { openChat } from "../../src/index.ts";
import { serveModel } from "./models.ts";

/** Puts a question on the stored shop to a model that replies by `script`. */
export const asker =
  (cache) =>
  async (script, { question = "What is hidden?", provider, installed, hasResponses, ...options } = {}) => {
    const server = await serveModel(script, { provider, installed, hasResponses });
    const chat = await openChat("shop.example", { cache, ...server.options, ...options });
    const events = [];
    const answer = await chat.ask(question, { onEvent: (event) => events.push(event) });
    const of = (type) => events.filter((event) => event.type === type);
    return {
      ...server,
      chat,
      answer,
      events,
      tools: of("tool"),
      streamed: of("text")
        .map(({ text }) => text)
        .join(""),
    };
  };
