import { once } from "node:events";
import type { Command } from "commander";
import type { ServeOptions } from "../../src/web/serve.ts";
import { type CommonFlags, command, numeric } from "../common-options.ts";
import { INTERRUPTED, interruption, useOwnTempFolder } from "../interruption.ts";
import { modelOptions } from "../model-options.ts";
import { print, printJson, warn } from "../printing/terminal.ts";

export const serve: Command = modelOptions(command("serve", "do all of this in a browser: a web app on this machine"))
  .option("--port <n>", "0 takes any that is free (default: 4747, or else any)", numeric)
  .option("--browser <name|path>", "as for crawl")
  .action(async (flags: CommonFlags & ServeOptions) => {
    const signal = interruption();
    const stopped = once(signal, "abort");
    useOwnTempFolder();
    const { url, close } = await (await import("../../src/web/serve.ts")).serve({ ...flags, onWarning: warn });
    if (flags.json) printJson({ url });
    else print(`Open ${url} in your browser. Ctrl-C stops it.`);
    await stopped;
    process.exitCode = INTERRUPTED;
    await close();
  });
