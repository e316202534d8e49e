import type { Command } from "commander";
import type { LoginOptions } from "../../src/crawler/setup/login.ts";
import { type CommonFlags, command, nextCommand } from "../common-options.ts";
import { INTERRUPTED, interruption, useOwnTempFolder } from "../interruption.ts";
import { print, printJson, tell } from "../printing/terminal.ts";
import { browserOptions } from "./crawl.ts";

export const login: Command = browserOptions(
  command("login", "open a window to sign in by hand, and keep the session in a profile")
    .argument("<url>")
    .requiredOption("--profile <name>", "the name to give to crawl --profile"),
).action(async (url: string, { json, ...flags }: CommonFlags & LoginOptions) => {
  const library = await import("../../src/crawler/setup/login.ts");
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
