import type { Command } from "commander";
import type { BundleOptions } from "../../src/agent/bundle.ts";
import { RendergapError } from "../../src/errors.ts";
import { counted } from "../../src/wording.ts";
import { type CommonFlags, command, numeric, TARGET } from "../common-options.ts";
import { print, printJson, tell, warn } from "../printing/terminal.ts";

interface Flags extends CommonFlags, BundleOptions {
  out?: string;
  copy?: boolean;
}

const listed = (value: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...value.split(",").map((word) => word.trim()),
];

export const bundle: Command = command("bundle", "make a prompt on the stored pages, to paste into any chat")
  .argument("[target]", TARGET)
  .option("--question <text>", "default: what a crawler without JavaScript misses")
  .option(
    "--parts <parts>",
    "as for show, the most wanted first (default: markdown,headers,outline,source,dom)",
    listed,
  )
  .option("--context <tokens>", "the most that the prompt may have (default: 32000)", numeric)
  .option("--out <file>", "write it to a file")
  .option("--copy", "put it on the clipboard")
  .action(async (target: string | undefined, flags: Flags) => {
    const made = await (await import("../../src/agent/bundle.ts")).bundle(target, { ...flags, onWarning: warn });
    const size = `${counted(made.tokens, "token")}, with ${counted(made.included.length, "part")} in and ${made.leftOut.length} left out`;
    if (flags.out) {
      const { fileAt, writeChunks } = await import("../../src/report/output.ts");
      const file = fileAt(flags.out, "bundle.md");
      await writeChunks(file, [made.text]);
      tell(`Wrote ${file}: ${size}.`);
    }
    if (flags.copy) {
      const { default: clipboard } = await import("clipboardy");
      await clipboard.write(made.text).catch((cause: unknown) => {
        throw new RendergapError("no-clipboard", "There is no clipboard here. Use --out FILE instead.", { cause });
      });
      tell(`Copied: ${size}.`);
    }
    if (flags.json) printJson(made);
    else if (!flags.out && !flags.copy) print(made.text.trimEnd());
  });
