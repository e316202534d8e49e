import { randomBytes } from "node:crypto";
import { counted } from "../wording.ts";
import { promptRoom, sizeOf, tooLong } from "./context-window.ts";
import { cutWords } from "./models/cuts.ts";
import type { Message } from "./models/model.ts";
import { frameOf, replyTo, type Speaker } from "./step.ts";
import { callTool, failure } from "./tools/registry.ts";
import type { ToolContext } from "./tools/tool.ts";

export interface Turn extends Speaker {
  toolContext: ToolContext;
  maxSteps: number;
}

/** Calls past those that are `run` get a result that says so. A model caught in a loop makes hundreds. */
const CALLS = { run: 4, answered: 12 };
const RESULT = { least: 200, most: 6000, share: 0.6 };

/** Answers the question that `history` ends with. Each step is appended to it. */
export async function takeTurn(history: Message[], turn: Turn): Promise<{ text: string; whyCut?: string }> {
  const { model, tools, toolContext, maxSteps, onEvent } = turn;
  const question = history.slice(-1);
  const free = (...step: Message[]): number =>
    promptRoom(model.context) - sizeOf({ ...frameOf(turn, true), messages: [...question, ...step] });
  if (free() < RESULT.least * 2) throw tooLong("The question", model.context);

  for (let steps = 1; ; steps++) {
    const mayCall = steps <= maxSteps;
    const reply = await replyTo(history, turn, mayCall, toolContext.signal);
    const { thinking, cut } = reply;
    if (!mayCall || reply.calls.length === 0 || cut === "filter" || cut === "refusal") {
      const text = reply.text || `(The model gave no answer${mayCall ? "" : ` within ${maxSteps} steps`}.)`;
      if (!reply.text) onEvent({ type: "text", text });
      history.push({ role: "assistant", text, calls: [], thinking });
      return { text, ...(cut && { whyCut: cutWords(reply) }) };
    }

    // Nine letters and digits are what the strictest server takes for an id.
    const calls = reply.calls
      .slice(0, CALLS.answered)
      .map((call) => ({ ...call, id: randomBytes(5).toString("hex").slice(1) }));
    const step: Message = { role: "assistant", text: reply.text, calls, thinking };
    history.push(step);
    const share = Math.min(free(step) * RESULT.share, RESULT.most) / Math.min(calls.length, CALLS.run);
    const budget = Math.floor(Math.max(share, RESULT.least / 2));
    const notRun = `Not run: a step has ${CALLS.run} calls at most, and this had ${counted(reply.calls.length, "call")}. Call again.`;
    for (const [i, { id, name, input }] of calls.entries()) {
      const { text, image, isError, tokens } =
        i < CALLS.run ? await callTool(tools, { name, input }, toolContext, budget) : failure(notRun, budget);
      history.push({ role: "tool", id, name, text, image });
      onEvent({ type: "tool", name, input, result: text, isError, tokens });
    }
  }
}
