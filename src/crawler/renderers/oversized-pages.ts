// Each of these throws the page's fault if it has more links or elements than the limits allow.
import { linkKeys } from "../../diff/page-diff.ts";
import { sourceText } from "../../diff/sides.ts";
import { RendergapError } from "../../errors.ts";
import { checkSize, linkCounter, SMALLEST_PAST_LIMIT } from "../../html/size-limits.ts";
import type { Options } from "../options.ts";
import { PageFault } from "./faults.ts";
import type { Capture } from "./renderer.ts";

type Counting = Pick<Options, "ignoreParam">;

function asPageFault(check: () => void): void {
  try {
    check();
  } catch (error) {
    throw error instanceof RendergapError ? new PageFault(error.code, error.message) : error;
  }
}

export function refuseOversized(markup: string, url: string, options: Counting): void {
  asPageFault(() => checkSize(markup, url, linkKeys(options)));
}

export function refuseOversizedSource({ body, headers }: Capture, url: string, options: Counting): void {
  if (!body || body.length < SMALLEST_PAST_LIMIT) return;
  refuseOversized(sourceText({ url, headers }, body), url, options);
}

export function refuseTooManyLinks(addresses: string[], url: string, options: Counting): void {
  const count = linkCounter(url, linkKeys(options));
  asPageFault(() => {
    for (const address of addresses) count(address);
  });
}
