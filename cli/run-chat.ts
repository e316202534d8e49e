import type { Chat, ChatOptions } from "../src/agent/chat.ts";
import type { ChatEvent } from "../src/agent/step.ts";
import { counted } from "../src/wording.ts";
import type { CommonFlags } from "./common-options.ts";
import { interruption, useOwnTempFolder } from "./interruption.ts";
import { oneLine, printJson, printPiece, showStatus, tell, warn } from "./printing/terminal.ts";

export type ChatFlags = CommonFlags & ChatOptions;

export async function startChat(target: string | undefined, flags: ChatFlags): Promise<Chat> {
  const { openChat } = await import("../src/agent/chat.ts");
  if (flags.allowBrowse) useOwnTempFolder();
  const chat = await openChat(target, { ...flags, signal: interruption(), onWarning: warn });
  tell(`Asking ${chat.model}, with a window of ${counted(chat.context, "token")}.`);
  return chat;
}

/** Streams the answer to standard output, and the tool calls to standard error. Returns the saved chat's file. */
export async function printAnswer(chat: Chat, question: string, { json }: ChatFlags): Promise<string | undefined> {
  let isMidLine = false;
  function endLine(): void {
    if (isMidLine) printPiece("\n");
    isMidLine = false;
  }
  function onEvent(event: ChatEvent): void {
    showStatus(event.type === "request" && !isMidLine ? "Waiting for the model…" : "");
    if (json) printJson(event);
    else if (event.type === "text") {
      printPiece(event.text);
      isMidLine = !event.text.endsWith("\n");
    } else if (event.type === "restart") {
      endLine();
      tell("That answer broke off. The model begins again.");
    } else if (event.type === "tool") {
      endLine();
      tell(
        oneLine(
          `  · ${event.name} ${JSON.stringify(event.input)} → ${counted(event.tokens, "token")}${event.isError ? `: ${event.result}` : ""}`,
        ),
      );
    }
  }
  const answer = await chat.ask(question, { onEvent }).finally(() => {
    showStatus("");
    endLine();
  });
  if (json) printJson({ type: "answer", chat: chat.id, ...answer });
  for (const url of answer.unknownUrls) warn(`${url} is not in the cache. The model may have made it up.`);
  if (answer.whyCut) warn(answer.whyCut);
  return answer.file;
}
