import { createInterface } from "node:readline";
import type { Command } from "commander";
import { RendergapError } from "../../src/errors.ts";
import { command, TARGET } from "../common-options.ts";
import { chatOptions } from "../model-options.ts";
import { oneLine, tell } from "../printing/terminal.ts";
import { type ChatFlags, printAnswer, startChat } from "../run-chat.ts";

export const chat: Command = chatOptions(
  command("chat", "talk with a language model about the stored pages").argument("[target]", TARGET),
).action(async (target: string | undefined, flags: ChatFlags) => {
  const opened = await startChat(target, flags);
  const { isTTY } = process.stdin;
  const lines = createInterface({ input: process.stdin, output: isTTY ? process.stderr : undefined, prompt: "\n> " });
  // On a terminal, readline takes Ctrl-C for itself.
  lines.on("SIGINT", () => process.emit("SIGINT"));
  process.once("SIGINT", () => lines.close());
  let isOpen = true;
  lines.on("close", () => {
    isOpen = false;
  });
  if (isTTY) tell("Type a question, or /exit to leave.");

  let file: string | undefined;
  lines.prompt();
  for await (const line of lines) {
    if (/^\/?(?:exit|quit)$/.test(line.trim())) break;
    try {
      if (line.trim()) file = (await printAnswer(opened, line, flags)) ?? file;
    } catch (error) {
      if (!(error instanceof RendergapError)) throw error;
      // A person can ask again; a script has to know.
      tell(`Error: ${oneLine(error.message)}`);
      if (!isTTY) process.exitCode = 1;
    }
    if (isOpen) lines.prompt();
  }
  lines.close();
  if (file) tell("", `The chat is saved in ${file}`);
});
