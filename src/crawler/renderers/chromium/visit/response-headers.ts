import { isUtf8 } from "node:buffer";
import type { HeaderList } from "../../../../cache/headers.ts";
import type { TabOperation } from "../tab-operation.ts";

interface Paused {
  networkId?: string;
  responseStatusCode?: number;
  responseHeaders?: { name: string; value: string }[];
}

/**
 * A paused response has its headers in order, but lacks Set-Cookie and garbles what is not UTF-8. The network's own
 * report has them all, but grouped by name. Call this before the request: the function it returns merges the two.
 */
export function watchHeaders(operation: TabOperation): (response: Paused) => Promise<HeaderList> {
  const reports = new Map<string, Record<string, string>>();
  let onReport = (): void => {};
  operation.on("Network.responseReceivedExtraInfo", ({ requestId, statusCode, headers }) => {
    reports.set(`${requestId} ${statusCode}`, headers);
    onReport();
  });

  return async ({ networkId, responseStatusCode, responseHeaders = [] }) => {
    const key = `${networkId} ${responseStatusCode}`;
    if (!reports.has(key)) {
      const reported = new Promise<void>((resolve) => {
        onReport = () => reports.has(key) && resolve();
      });
      // There is no report for a redirect that the browser makes up itself (HSTS).
      await Promise.race([reported, operation.pause(1000)]);
    }
    const unplaced = new Map<string, string[]>();
    const spelling = new Map<string, string>();
    for (const [name, values] of Object.entries(reports.get(key) ?? {})) {
      const small = name.toLowerCase();
      unplaced.set(small, [...(unplaced.get(small) ?? []), ...values.split("\n")]);
      spelling.set(small, name);
    }
    const headers: HeaderList = responseHeaders.map(({ name, value }) => {
      const values = unplaced.get(name.toLowerCase()) ?? [];
      return [name, values.splice(Math.max(values.indexOf(value), 0), 1)[0] ?? value];
    });
    for (const [name, values] of unplaced) {
      for (const value of values) headers.push([spelling.get(name) ?? name, value]);
    }
    return headers;
  };
}

/** The network's report spells a header's bytes in windows-1252, which has these for 0x80 to 0x9F. */
const HIGH_BYTES = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** The bytes of a header's value, as the server sent them. */
export function bytesOf(value: string): Buffer {
  const latin = value.replace(/[^\0-\xff]/g, (sign) =>
    HIGH_BYTES.includes(sign) ? String.fromCharCode(0x80 + HIGH_BYTES.indexOf(sign)) : sign,
  );
  return /[^\0-\xff]/.test(latin) ? Buffer.from(value) : Buffer.from(latin, "latin1");
}

/** As UTF-8 where it is that, and else as the browser reads it. */
export function textOf(value: string): string {
  const bytes = bytesOf(value);
  return isUtf8(bytes) ? bytes.toString() : value;
}
