import type { Command } from "commander";
import { flagOf } from "../../src/cache/settings.ts";
import { command, nextCommand, TARGET } from "../common-options.ts";
import { chatOptions } from "../model-options.ts";
import { tell } from "../printing/terminal.ts";
import { type ChatFlags, printAnswer, startChat } from "../run-chat.ts";

export const ask: Command = chatOptions(
  command("ask", "ask a language model about the stored pages").argument("<question>").argument("[target]", TARGET),
).action(async (question: string, target: string | undefined, flags: ChatFlags) => {
  const chat = await startChat(target, flags);
  if (await printAnswer(chat, question, flags))
    tell("", `To go on: ${nextCommand(["chat", "--resume", chat.id, ...repeatedFlags(flags)], flags)}`);
});

const repeatedFlags = ({ model, baseUrl, context, persona, vision, allowBrowse, maxSteps }: ChatFlags): string[] =>
  Object.entries({ model, baseUrl, context, persona, vision, allowBrowse, maxSteps }).flatMap(([name, value]) =>
    value === undefined ? [] : value === true ? flagOf(name) : [flagOf(name), String(value)],
  );
