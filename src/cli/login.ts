import type { Command } from "commander";
import type { LoginOptions } from "../crawler/session/login.ts";
import { type CommonFlags, command, nextCommand } from "./command.ts";
import { browserOptions } from "./crawl.ts";
import { INTERRUPTED, interruption, useOwnTempFolder } from "./interruption.ts";
import { print, printJson, tell } from "./terminal.ts";

export const login: Command = browserOptions(
  command("login", "open a window to sign in by hand, and keep the session in a profile")
    .argument("<url>")
    .requiredOption("--profile <name>", "the name to give to crawl --profile"),
).action(async (url: string, { json, ...flags }: CommonFlags & LoginOptions) => {
  const library = await import("../crawler/session/login.ts");
  const signal = interruption();
  useOwnTempFolder();
  const onOpen = (): void => tell("Sign in, then close the window.");
  const { folder } = await library.login(url, { ...flags, signal, onOpen });
  if (json) printJson({ profile: flags.profile, folder });
  else
    print(
      `The session is saved in ${folder}`,
      `Next: ${nextCommand(["crawl", url, "--profile", flags.profile], flags)}`,
    );
  if (signal.aborted) process.exitCode = INTERRUPTED;
});
