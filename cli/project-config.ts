// How rendergap.config.json comes into a command. Whatever was typed wins over it.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { Command } from "commander";
import { CONFIG_FILE } from "../src/audit/config/file-name.ts";
import type { Config } from "../src/audit/config/schema.ts";
import { isBrowserName } from "../src/crawler/session/browser-choice.ts";
import { RendergapError } from "../src/errors.ts";
import { absolutePath } from "../src/home-path.ts";
import { counted } from "../src/wording.ts";
import { tell } from "./printing/terminal.ts";

/** The library's functions for these take no `config`. */
const WITHOUT_RULES = /^(?:bots|crawl|demo|doctor|explore|login|worker)$/;
/** These run a program, read a file or send the crawl elsewhere, and the file may have come with a stranger's code. */
const FOR_A_NAMED_FILE = ["browser", "cookies", "proxy", "queue", "shareCredentials", "keepSecrets"] as const;

/** The file whose rules apply, what it says, and the flags that choose it again. */
export const project: { file?: string; config: Config; flags: string[] } = { config: {}, flags: [] };

/** Runs before the command's action, and completes its flags. */
export async function useConfig(command: Command): Promise<void> {
  const flags = command.opts<{ config?: string | false; cache?: string; app?: string }>();
  const typed = flags.config;
  delete flags.config;
  project.flags = typed === undefined ? [] : typed === false ? ["--no-config"] : ["--config", typed];
  if (typed === false) return;
  if (typed === "") throw new RendergapError("usage", "--config needs the name of a file.");
  const file = typed?.startsWith("~") ? absolutePath(typed) : (typed ?? CONFIG_FILE);
  // The web app is told of the file even if it is not there yet, and makes it when a first finding is hidden.
  if (command.name() === "serve") flags.config = resolve(file);
  if (typed === undefined && !existsSync(file)) return;

  const config = (await import("../src/audit/config/config-file.ts")).readConfig(file);
  // The demo's shop is not the project's site.
  Object.assign(project, { config, file: command.name() === "demo" ? undefined : resolve(file) });
  const rules = project.file ? config.ignore?.length : 0;
  tell(`Using ${file}${rules ? `, with ${counted(rules, "ignore rule")}` : ""}.`);
  for (const name of ["cache", "app"] as const) if (config[name]) flags[name] ??= config[name];
  if (!WITHOUT_RULES.test(command.name())) flags.config = project.file;

  const isCrawling = typed === undefined && command.name() === "crawl";
  const isRisky = (name: (typeof FOR_A_NAMED_FILE)[number]): boolean =>
    !!config.crawl?.[name] && !(name in flags) && !(name === "browser" && isBrowserName(config.crawl.browser));
  const risky = isCrawling && FOR_A_NAMED_FILE.find(isRisky);
  if (risky)
    throw new RendergapError(
      "untrusted-config",
      `${file} sets crawl.${risky}, which counts only in a file that you name. If you trust it, add: --config ${file}`,
    );
}
