import { FLOOD } from "../../../in-page/link-flood.ts";
import type { Options } from "../../../options.ts";
import { refuseTooManyLinks } from "../../oversized-pages.ts";
import type { Operation } from "../operation.ts";

/** Listens to the console, and ends the operation as soon as scripts have made more links than the limit allows. */
export const endOnLinkFlood =
  ({ end }: Operation, url: string, options: Options) =>
  ({ args: [word, addresses] = [] }: { type: string; args?: { type: string; value?: unknown }[] }): void => {
    if (word?.value !== FLOOD) return;
    try {
      refuseTooManyLinks(String(addresses?.value).split("\n"), url, options);
    } catch (fault) {
      end(fault as Error);
    }
  };
