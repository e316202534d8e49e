import { type Command, Option } from "commander";
import type { SearchOptions } from "../../src/audit/search/search-index.ts";
import { counted, figure, firstOf } from "../../src/wording.ts";
import { type CommonFlags, command, TARGET } from "../common-options.ts";
import { print, printJson, warn } from "../printing/terminal.ts";

export const search: Command = command("search", "find the stored pages that have some text")
  .argument("<text>", 'words that must all occur, or a "phrase in double quotes"')
  .argument("[target]", TARGET)
  .addOption(new Option("--side <side>", "look at one side only").choices(["source", "rendered"]))
  .action(async (text: string, target: string | undefined, flags: CommonFlags & SearchOptions) => {
    const options = { ...flags, onWarning: warn };
    const results =
      (await import("../../src/audit/search/search-index.ts")).searchIndex(text, target, options) ??
      (await import("../../src/audit/search/search.ts")).search(text, target, options);
    if (flags.json) return results.forEach(printJson);
    const jsOnly = results.filter(({ inSource }) => !inSource).length;
    const lines = firstOf(results, 50, ({ url, inSource, inRendered, unrendered, snippet }) => {
      return `\n${url}${inSource ? (inRendered || unrendered ? "" : "  (source only)") : "  (only with JavaScript)"}\n  ${snippet}`;
    });
    print(
      `${counted(results.length, "page has", "pages have")} the text${jsOnly > 0 ? `, ${figure(jsOnly)} of them only with JavaScript` : ""}.`,
      ...lines,
    );
  });
