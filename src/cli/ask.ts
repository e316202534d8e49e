import type { Command } from "commander";
import { type ChatFlags, printAnswer, startChat } from "./answering.ts";
import { command, nextCommand, TARGET } from "./command.ts";
import { chatOptions } from "./model-options.ts";
import { tell } from "./terminal.ts";

export const ask: Command = chatOptions(
  command("ask", "ask a language model about the stored pages").argument("<question>").argument("[target]", TARGET),
).action(async (question: string, target: string | undefined, flags: ChatFlags) => {
  const chat = await startChat(target, flags);
  if (await printAnswer(chat, question, flags))
    tell("", `To go on: ${nextCommand(["chat", "--resume", chat.id], flags)}`);
});
