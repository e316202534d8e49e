import { header } from "../../../../cache/headers.ts";
import { type BodyStream, pageAnswer, takeAnswer } from "../../browser/visit/take-answer.ts";
import { networkFault } from "../../faults.ts";
import type { Visit } from "../../renderer.ts";
import type { TabOperation } from "../tab-operation.ts";
import { bytesIn, fulfilment, headersOf, type PausedResponse } from "./paused-request.ts";
import { bytesOf, textOf, watchHeaders } from "./response-headers.ts";

/** Makes the one request, and fills in the capture. If a web page came, returns the function that shows it in the tab. */
export async function fetchDocument(
  operation: TabOperation,
  visit: Visit,
  answered: Promise<PausedResponse>,
): Promise<(() => Promise<void>) | undefined> {
  const { url, referrer, capture } = visit;
  const asSent = watchHeaders(operation);
  const navigation = operation
    .send("Page.navigate", { url, referrer, referrerPolicy: "strictOriginWhenCrossOrigin" })
    .then(({ errorText }) => errorText);
  const response = await Promise.race([answered, navigation]);
  if (typeof response !== "object") throw networkFault(response ?? "no request was made", url);
  visit.onAnswer?.();
  capture.status = response.responseStatusCode ?? null;
  const raw = await asSent(response);
  capture.headers = raw.map(([name, value]) => [name, textOf(value)]);

  const { requestId } = response;
  const arrived = { location: bytesOf(header(raw, "location") ?? ""), open: () => streamOf(operation, requestId) };
  if (await takeAnswer(operation, visit, arrived)) {
    return async () => {
      await operation.send("Fetch.fulfillRequest", fulfilment(requestId, pageAnswer(visit, headersOf(response))));
      const errorText = await navigation;
      if (errorText) throw networkFault(errorText, url);
    };
  }
  await operation.send("Fetch.failRequest", { requestId, errorReason: "Aborted" });
  await navigation;
  return undefined;
}

async function streamOf({ send, post, whenEnded }: TabOperation, requestId: string): Promise<BodyStream> {
  const { stream: handle } = await send("Fetch.takeResponseBodyAsStream", { requestId });
  whenEnded(() => post("IO.close", { handle }));
  return {
    async read(size) {
      const { data, base64Encoded, eof } = await send("IO.read", { handle, size });
      return { bytes: bytesIn(data, base64Encoded), isLast: eof };
    },
    abort: () => post("Fetch.failRequest", { requestId, errorReason: "Aborted" }),
  };
}
