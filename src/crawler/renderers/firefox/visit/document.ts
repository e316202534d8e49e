// The protocol tells a body only as text, when all of it has come, and with no way back to its bytes. So the one request
// is made by a script on a blank page of the same origin, with the headers of a navigation. The navigation itself then
// gets that answer from us.
import { withoutFragment } from "../../../../cache/url.ts";
import { firstLineOf } from "../../../../errors.ts";
import { fetchBytes } from "../../../in-page/fetch-bytes.ts";
import { PAGE_TYPES, REDIRECTS } from "../../answer.ts";
import { type BodyStream, pageAnswer, takeAnswer, withoutTransport } from "../../browser/visit/take-answer.ts";
import { networkFault, PageFault } from "../../faults.ts";
import { referrerFor } from "../../referrer.ts";
import type { Visit } from "../../renderer.ts";
import { answerWith, headersOf, sentWith } from "../paused-request.ts";
import type { News, Sent } from "../protocol.ts";
import { goToBlank, type Tab } from "../tab.ts";
import type { TabOperation } from "../tab-operation.ts";
import { bytesIn, headerList } from "../values.ts";
import type { OwnHeaders } from "./own-headers.ts";

type Response = News<"network.responseStarted">["response"];

/** These have had their effect when the answer came. */
const ACTED_ON = /^(?:set-cookie|www-authenticate|alt-svc|clear-site-data)$/i;

/** Makes the one request, and fills in the capture. True if a web page came. */
export async function fetchDocument(
  visiting: TabOperation,
  tab: Tab,
  visit: Visit,
  headersFor: OwnHeaders,
): Promise<boolean> {
  const { url, capture } = visit;
  const { origin } = new URL(url);
  const reached = await goToBlank(visiting, tab, origin).catch((error) => {
    visiting.signal.throwIfAborted();
    throw networkFault(firstLineOf(error).replace(/.*: /, ""), url);
  });
  if (reached !== origin) {
    // The site has asked never to be reached without TLS.
    const redirectsTo = reached + url.slice(origin.length);
    Object.assign(capture, { status: 307, headers: [["Location", redirectsTo]], redirectsTo, redirectKind: "http" });
    return false;
  }

  const operation = visiting.part();
  try {
    const { status, headers } = await request(operation, visit, headersFor);
    visit.onAnswer?.();
    Object.assign(capture, { status, headers: headerList(headers), inexact: ["headers"] });
    const location = headers.find(({ name }) => /^location$/i.test(name));
    if (REDIRECTS.has(status) && !location?.value.value)
      throw new PageFault(
        "bad-redirect",
        "The page redirects without saying where to, and Firefox does not show the body of such an answer.",
      );
    const open = async (): Promise<BodyStream> => streamOf(operation);
    return await takeAnswer(operation, visit, { location: location && bytesIn(location.value), open });
  } finally {
    operation.end();
  }
}

/** Resolves when the headers are in. The request is given up when the operation ends. */
async function request(operation: TabOperation, visit: Visit, headersFor: OwnHeaders): Promise<Response> {
  const { on, post, context } = operation;
  const answered = new Promise<Response>((resolve, reject) => {
    let id: string | undefined;
    let challenge: Response | undefined;
    on("network.beforeRequestSent", (sent) => {
      id = sent.request.request;
      post("network.continueRequest", sentWith(sent, { ...asNavigation(sent, visit), ...headersFor(sent) }));
    });
    on("network.responseStarted", ({ request, response }) => {
      if (request.request !== id) return;
      // After one of these, the request may be made again with a password.
      if (response.status === 401 || response.status === 407) challenge = response;
      else resolve(response);
    });
    on("network.responseCompleted", ({ request }) => request.request === id && challenge && resolve(challenge));
    on("network.fetchError", ({ request, errorText }) => {
      if (request.request === id) reject(networkFault(errorText.replace(/.*, (\w+)\)$/, "$1"), visit.url));
    });
  });
  operation.whenEnded(() =>
    post("script.evaluate", { expression: "fetching.abort()", awaitPromise: false, target: { context } }),
  );
  const fetching = operation.evaluate(`void (window.fetching = (${fetchBytes})(${JSON.stringify(visit.url)}))`);
  return (await Promise.all([operation.until(answered), fetching]))[0];
}

/** Where the headers of a navigation differ from those of a script's request. */
function asNavigation(sent: Sent, { url, referrer }: Visit): Record<string, string> {
  const from = referrer ? new URL(referrer) : undefined;
  const site = !from ? "none" : from.origin === new URL(url).origin ? "same-origin" : "cross-site";
  return {
    Accept: PAGE_TYPES,
    Referer: from ? referrerFor(new URL(url), from) : "",
    "Upgrade-Insecure-Requests": "1",
    // Only a secure origin gets these.
    ...(headersOf(sent)["Sec-Fetch-Mode"] && {
      ...{ "Sec-Fetch-Dest": "document", "Sec-Fetch-Mode": "navigate" },
      ...{ "Sec-Fetch-Site": site, "Sec-Fetch-User": from ? "" : "?1" },
    }),
  };
}

const streamOf = ({ awaited, evaluate }: TabOperation): BodyStream => ({
  async read(size) {
    const { bytes, isLast } = (await awaited(`fetching.read(${size})`)) as { bytes: string; isLast: boolean };
    return { bytes: Buffer.from(bytes, "base64"), isLast };
  },
  abort: () => void evaluate("fetching.abort()").catch(() => {}),
});

/** Has the tab ask for the page, from the blank one. `navigation` is that request, which is paused. */
export async function showDocument(
  operation: TabOperation,
  tab: Tab,
  visit: Visit,
  navigation: Promise<string>,
): Promise<void> {
  const { send, evaluate, until, context } = operation;
  const { url, referrer, capture } = visit;
  tab.hasShownPage = true;
  // Only a page that a script has left for has a `document.referrer`.
  if (referrer && withoutFragment(referrer) !== withoutFragment(url)) {
    tab.isSoiled = true;
    await goToBlank(operation, tab, new URL(referrer).origin);
    await evaluate(
      `history.replaceState(null, "", ${JSON.stringify(referrer)}), location.assign(${JSON.stringify(url)})`,
    );
  } else operation.post("browsingContext.navigate", { context, url });
  const headers = withoutTransport(capture.headers).filter(([name]) => !ACTED_ON.test(name));
  await send("network.provideResponse", answerWith(await until(navigation), pageAnswer(visit, headers)));
}
