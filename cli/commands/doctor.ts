import type { Command } from "commander";
import type { DoctorOptions } from "../../src/crawler/setup/doctor.ts";
import { type CommonFlags, command } from "../common-options.ts";
import { print, printJson } from "../printing/terminal.ts";

export const doctor: Command = command("doctor", "check the browsers and the cache, and say what was found")
  .option("--install", "download the fast headless shell, and a whole browser if none works")
  .option("--browser <name|path>", "as for crawl")
  .action(async (flags: CommonFlags & DoctorOptions) => {
    const library = await import("../../src/crawler/setup/doctor.ts");
    for (const diagnosis of await library.doctor(flags)) {
      if (flags.json) printJson(diagnosis);
      else print(`${diagnosis.ok ? "ok  " : "FAIL"}  ${diagnosis.check.padEnd(10)}${diagnosis.detail}`);
      if (!diagnosis.ok) process.exitCode = 1;
    }
  });
