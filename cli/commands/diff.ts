import type { Command } from "commander";
import { type CommonFlags, command, TARGET } from "../common-options.ts";

const SHOWN = 100;

export const diff: Command = command("diff", "show the links that JavaScript adds and removes")
  .argument("[target]", TARGET)
  .option("--all", `list every link, not only the first ${SHOWN}`)
  .action(async (target: string | undefined, flags: CommonFlags & { all?: boolean }) =>
    (await import("../run-diff.ts")).runDiff(target, flags, flags.all ? Number.POSITIVE_INFINITY : SHOWN),
  );
