import { existsSync } from "node:fs";
import type { Command } from "commander";
import { isDomain } from "../src/audit/cache-reader/target.ts";
import { countStoredPages, crawlFolder, pageFolder, storedDates } from "../src/cache/layout.ts";
import { placeOf } from "../src/cache/place.ts";
import { domainOf, typedPageUrl } from "../src/cache/url.ts";
import { figure } from "../src/wording.ts";
import { nextCommand } from "./common-options.ts";
import { tell } from "./printing/terminal.ts";

/** A pasted URL is one page, though the user may well have meant its site. */
export function tellIfOneOfMany(command: Command): void {
  const at = command.registeredArguments.findIndex((argument) => argument.name() === "target");
  const target = command.args[at];
  if (target === undefined || isDomain(target)) return;
  const [url, place] = [typedPageUrl(target), placeOf(command.opts())];
  const domain = domainOf(url);
  for (const date of place.date ? [place.date] : storedDates(place, domain).reverse()) {
    if (!existsSync(pageFolder({ ...place, date }, url))) continue;
    const count = countStoredPages(crawlFolder({ ...place, date }, domain));
    const words = [command.name(), ...command.args.with(at, domain), ...flagsOf(command)];
    if (count > 1)
      tell(`That is 1 of ${figure(count)} stored URLs of ${domain}. For all of them, run: ${nextCommand(words)}`);
    return;
  }
}

/** As they were typed. */
function flagsOf({ args }: Command): string[] {
  const typed = process.argv.slice(3);
  for (const operand of args) typed.splice(typed.indexOf(operand), 1);
  return typed.filter((word) => word !== "--");
}
