import { randomBytes } from "node:crypto";
import { codeOf } from "../errors.ts";
import { promptRoom, replyRoom, sizeOf, tooLong, withinRoom } from "./context-window.ts";
import { withoutThinking } from "./json-in-text.ts";
import type { Message, Model, ModelReply, ModelRequest } from "./models/model.ts";
import { type Persona, systemPrompt } from "./prompt.ts";
import { asPlainText, callsInText, surelyProse } from "./text-calls.ts";
import { callTool, jsonSchemaOf } from "./tools/registry.ts";
import type { Tool, ToolContext } from "./tools/tool.ts";

/** What happens on the way to an answer. Later versions may add kinds. */
export type ChatEvent =
  | { type: "request"; tokens: number; context: number }
  | { type: "text"; text: string }
  | { type: "tool"; name: string; input: unknown; result: string; isError: boolean; tokens: number };

export interface Turn {
  model: Model;
  tools: Tool[];
  toolContext: ToolContext;
  description: string;
  persona: Persona;
  maxSteps: number;
  onEvent(event: ChatEvent): void;
}

const CALLS_PER_STEP = 4;
const RESULT = { least: 200, most: 6000, share: 0.6 };

/** Answers the question that `history` ends with. Each step is appended to it. */
export async function takeTurn(history: Message[], turn: Turn): Promise<{ text: string; isCut: boolean }> {
  const { model, tools, toolContext, maxSteps, onEvent } = turn;
  const question = history.slice(-1);
  const free = (): number => promptRoom(model.context) - sizeOf({ ...frameOf(turn, true), messages: question });
  if (free() < RESULT.least * 2) throw tooLong("The question", model.context);

  for (let step = 1; ; step++) {
    const mayCall = step <= maxSteps;
    const reply = await replyTo(history, turn, mayCall);
    // Nine letters and digits are what the strictest server takes for an id.
    const calls = reply.calls
      .slice(0, CALLS_PER_STEP)
      .map((call) => ({ ...call, id: randomBytes(5).toString("hex").slice(1) }));
    if (!mayCall || calls.length === 0) {
      const text = reply.text || `(The model gave no answer${mayCall ? "" : ` within ${maxSteps} steps`}.)`;
      if (!reply.text) onEvent({ type: "text", text });
      history.push({ role: "assistant", text, calls: [] });
      return { text, isCut: reply.isCut };
    }

    history.push({ role: "assistant", text: reply.text, calls });
    const budget = Math.floor(Math.max(Math.min(free() * RESULT.share, RESULT.most) / calls.length, RESULT.least / 2));
    for (const { id, name, input } of calls) {
      const { text, image, isError, tokens } = await callTool(tools, { name, input }, toolContext, budget);
      history.push({ role: "tool", id, name, text, image });
      onEvent({ type: "tool", name, input, result: text, isError, tokens });
    }
  }
}

function frameOf(
  { model, tools, description, persona }: Turn,
  mayCall: boolean,
): Pick<ModelRequest, "system" | "tools"> {
  const calls = mayCall ? (model.usesTools ? "native" : "text") : "none";
  const definitions = tools.map((tool) => ({
    name: tool.name,
    description: tool.description,
    parameters: jsonSchemaOf(tool),
  }));
  return { system: systemPrompt(description, persona, tools, calls), tools: calls === "native" ? definitions : [] };
}

/** Streams the prose of one reply. Calls that it writes as text are not shown, and count like any other. */
async function replyTo(history: Message[], turn: Turn, mayCall: boolean): Promise<ModelReply> {
  const { model, tools, toolContext, onEvent } = turn;
  const frame = frameOf(turn, mayCall);
  const kept = withinRoom(history, promptRoom(model.context) - sizeOf({ ...frame, messages: [] }));
  const prompt = { ...frame, messages: frame.tools.length > 0 ? kept : asPlainText(kept) };
  onEvent({ type: "request", tokens: sizeOf(prompt), context: model.context });

  let [received, shown] = ["", ""];
  function show(prose: string): void {
    if (prose.length <= shown.length) return;
    onEvent({ type: "text", text: prose.slice(shown.length) });
    shown = prose;
  }
  function onText(text: string): void {
    received += text;
    show(surelyProse(received, tools).trimStart());
  }
  try {
    const reply = await model.reply({
      ...prompt,
      room: replyRoom(model.context, prompt),
      signal: toolContext.signal,
      onText,
    });
    const text = withoutThinking(reply.text).trimStart();
    const written = reply.calls.length > 0 ? [] : callsInText(text, tools, mayCall && !model.usesTools);
    if (written.length === 0) show(text);
    return { ...reply, text: shown.trim(), calls: [...reply.calls, ...written] };
  } catch (error) {
    if (codeOf(error) !== "no-tools" || frame.tools.length === 0) throw error;
    model.usesTools = false;
    return replyTo(history, turn, mayCall);
  }
}
