import { FLOOD } from "../../../in-page/link-flood.ts";
import type { Options } from "../../../options.ts";
import { refuseTooManyLinks } from "../../oversized-pages.ts";
import type { TabOperation } from "../tab-operation.ts";

/** Ends the operation as soon as the page's scripts have made more links than the limit allows. */
export function endOnLinkFlood({ on, end }: TabOperation, url: string, options: Options): void {
  on("Runtime.consoleAPICalled", ({ args: [word, addresses] }) => {
    if (word?.value !== FLOOD) return;
    try {
      refuseTooManyLinks(String(addresses?.value).split("\n"), url, options);
    } catch (fault) {
      end(fault as Error);
    }
  });
}
