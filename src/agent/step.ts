// One step of a turn: a request that fits the window, and its reply, shown as it comes.
import { codeOf } from "../errors.ts";
import { promptRoom, replyRoom, sizeOf, withinRoom } from "./context-window.ts";
import { withoutThinking } from "./json-in-text.ts";
import type { Message, Model, ModelReply, ModelRequest } from "./models/model.ts";
import { type Persona, systemPrompt } from "./prompt.ts";
import { asPlainText, callsInText, surelyProse } from "./text-calls.ts";
import { jsonSchemaOf } from "./tools/registry.ts";
import type { Tool } from "./tools/tool.ts";

/** What happens on the way to an answer. Later versions may add kinds. */
export type ChatEvent =
  | { type: "request"; tokens: number; context: number }
  | { type: "text"; text: string }
  /** The reply broke off, and the model begins it anew. Its text so far is void. */
  | { type: "restart" }
  | { type: "tool"; name: string; input: unknown; result: string; isError: boolean; tokens: number };

export interface Speaker {
  model: Model;
  tools: Tool[];
  description: string;
  persona: Persona;
  onEvent(event: ChatEvent): void;
}

const MOST_BAD_CALLS = 3;
const AFTER_A_BAD_CALL = "\nYour last tool call could not be read. Write it again, with few and simple arguments.";

export function frameOf(
  { model, tools, description, persona }: Speaker,
  mayCall: boolean,
  reminder = "",
): Pick<ModelRequest, "system" | "tools"> {
  const calls = mayCall ? (model.usesTools ? "native" : "text") : "none";
  const definitions = tools.map((tool) => ({
    name: tool.name,
    description: tool.description,
    parameters: jsonSchemaOf(tool),
  }));
  const system = systemPrompt(description, persona, tools, calls) + (mayCall ? reminder : "");
  return { system, tools: calls === "native" ? definitions : [] };
}

/** Streams the prose of one reply. Calls that it writes as text are not shown, and count like any other. */
export async function replyTo(
  history: Message[],
  speaker: Speaker,
  mayCall: boolean,
  signal: AbortSignal | undefined,
): Promise<ModelReply> {
  const { model, tools, onEvent } = speaker;
  const show = shownOnce(onEvent);
  for (let badCalls = 0; ; ) {
    const frame = frameOf(speaker, mayCall, badCalls > 0 ? AFTER_A_BAD_CALL : "");
    const kept = withinRoom(history, promptRoom(model.context) - sizeOf({ ...frame, messages: [] }));
    const prompt = { ...frame, messages: frame.tools.length > 0 ? kept : asPlainText(kept) };
    onEvent({ type: "request", tokens: sizeOf(prompt), context: model.context });
    try {
      const reply = await model.reply({
        ...prompt,
        room: replyRoom(model.context, prompt),
        signal,
        onText: (soFar) => show(surelyProse(soFar, tools).trimStart(), false),
      });
      const whole = withoutThinking(reply.text).trimStart();
      const written = reply.calls.length > 0 ? [] : callsInText(whole, tools, mayCall && !model.usesTools);
      const prose = written.length > 0 ? surelyProse(reply.text, tools).trimStart() : whole;
      // Ollama drops a call that it cannot parse, and then says nothing at all.
      const isEmpty = !whole && reply.calls.length === 0 && !reply.cut && frame.tools.length > 0;
      if (isEmpty && badCalls++ === 0) continue;
      show(prose, written.length === 0);
      return { ...reply, text: prose.trim(), calls: [...reply.calls, ...written] };
    } catch (error) {
      if (codeOf(error) === "no-tools" && frame.tools.length > 0) model.usesTools = false;
      else if (codeOf(error) !== "bad-call" || ++badCalls === MOST_BAD_CALLS) throw error;
    }
  }
}

/** Takes all the prose so far, and tells what is new in it. A second try that begins as the first did is not noticed. */
function shownOnce(onEvent: Speaker["onEvent"]): (prose: string, isFinal: boolean) => void {
  let shown = "";
  return (prose, isFinal) => {
    if (shown.startsWith(prose) && !(isFinal && prose.trim() !== shown.trim())) return;
    if (!prose.startsWith(shown)) {
      onEvent({ type: "restart" });
      shown = "";
    }
    if (prose) onEvent({ type: "text", text: prose.slice(shown.length) });
    shown = prose;
  };
}
