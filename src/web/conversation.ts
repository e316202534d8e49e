import type { Chat } from "../agent/chat.ts";
import type { Message } from "../agent/models/model.ts";
import { firstLineOf } from "../errors.ts";
import { Live } from "./live.ts";

/** A chat as the browser shows it: what was saved, and the turn that is under way. */
export class Conversation extends Live {
  override isBusy = false;
  /** Of the latest request. */
  tokens = 0;
  /** What went wrong with the latest question, or is doubtful in its answer. */
  notes: string[] = [];
  /** A question that got no answer, to be asked again. */
  unanswered = "";
  #control = new AbortController();
  readonly chat: Chat;
  messages: Message[];

  constructor(chat: Chat, messages: Message[]) {
    super();
    this.chat = chat;
    this.messages = messages;
  }

  async ask(question: string, ending: AbortSignal): Promise<void> {
    const before = this.messages;
    this.#control = new AbortController();
    Object.assign(this, {
      isBusy: true,
      notes: [],
      unanswered: "",
      messages: [...before, { role: "user", text: question }],
    });
    const signal = AbortSignal.any([ending, this.#control.signal]);
    try {
      const { unknownUrls, whyCut } = await this.chat.ask(question, {
        signal,
        onEvent: (event) => {
          const last = this.messages.at(-1);
          if (event.type === "request") this.tokens = event.tokens;
          else if (event.type === "restart") this.messages.pop();
          else if (event.type === "tool") {
            const { name, input, result } = event;
            this.messages.push(
              { role: "assistant", text: "", calls: [{ id: "", name, input }] },
              { role: "tool", id: "", name, text: result },
            );
          } else if (last?.role === "assistant") last.text += event.text;
          else this.messages.push({ role: "assistant", text: event.text, calls: [] });
          this.changed();
        },
      });
      this.notes = [
        ...unknownUrls.map((url) => `${url} is not in the cache. The model may have made it up.`),
        ...(whyCut ? [whyCut] : []),
      ];
    } catch (error) {
      Object.assign(this, {
        messages: before,
        unanswered: question,
        notes: [signal.aborted ? "The answer was stopped." : firstLineOf(error)],
      });
    }
    this.isBusy = false;
    this.changed();
  }

  stop(): void {
    this.#control.abort();
  }
}
