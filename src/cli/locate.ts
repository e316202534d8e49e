import type { Command } from "commander";
import { type CommonFlags, command } from "./command.ts";
import { print, printJson } from "./terminal.ts";

export const locate: Command = command("locate", "give a URL's folder, or a folder's URL")
  .argument("<url-or-folder...>")
  .action(async (given: string[], flags: CommonFlags) => {
    const library = await import("../cache/locate.ts");
    for (const text of given) {
      const location = library.locate(text, flags);
      if (flags.json) printJson(location);
      else print(library.fromFolder(text) ? location.url : location.folder);
    }
  });
