import type { HeaderList } from "../../../../cache/headers.ts";
import { type Answer, withoutTransport } from "../../browser/visit/take-answer.ts";
import type { TabOperation } from "../tab-operation.ts";

/** A response, held back before its body. */
export interface PausedResponse {
  requestId: string;
  networkId?: string;
  responseStatusCode?: number;
  responseHeaders?: { name: string; value: string }[];
}

/** A request of the page that may go out. */
export interface PausedRequest {
  /** Its id in the network's reports. */
  id: string;
  url: string;
  method: string;
  /** The browser's own word, such as `XHR`. */
  type: string;
  headers: Record<string, string>;
  send(): void;
  /** Sends it with `added` headers, and holds its response, which must be passed on or answered. Undefined if it fails. */
  sendAndHold(added?: Record<string, string>): Promise<PausedResponse | undefined>;
  answer(answer: Answer): void;
  fail(): void;
}

export const headersOf = ({ responseHeaders = [] }: PausedResponse): HeaderList =>
  withoutTransport(responseHeaders.map(({ name, value }) => [name, value]));

/** The parameters of `Fetch.fulfillRequest`. */
export const fulfilment = (requestId: string, { status, headers, body }: Answer) => ({
  requestId,
  responseCode: status,
  responsePhrase: "OK",
  responseHeaders: headers.map(([name, value]) => ({ name, value })),
  body: body?.toString("base64") ?? "",
});

export const passOn = ({ post }: TabOperation, { requestId }: PausedResponse): void =>
  post("Fetch.continueRequest", { requestId });

export const bytesIn = (text: string, isBase64 = false): Buffer => Buffer.from(text, isBase64 ? "base64" : "utf8");

/** The response can still be passed on afterwards. */
export async function bodyOf({ send }: TabOperation, { requestId }: PausedResponse): Promise<Buffer> {
  const { body, base64Encoded } = await send("Fetch.getResponseBody", { requestId });
  return bytesIn(body, base64Encoded);
}
