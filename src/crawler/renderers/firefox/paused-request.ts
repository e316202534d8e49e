import type { Answer } from "../browser/visit/take-answer.ts";
import type { Parameters, Sent } from "./protocol.ts";
import { BLANK_PATH } from "./start-script.ts";
import { headerList, wrappedHeaders } from "./values.ts";

export const BLANK: Answer = {
  status: 200,
  headers: [
    ["Content-Type", "text/html; charset=utf-8"],
    ["Cache-Control", "no-store"],
  ],
};
/** A browser that gets this for a navigation stays where it is. */
export const NO_CONTENT: Answer = { status: 204, headers: [] };

/** By a request's `destination`, in the words of a `LoggedRequest`. */
const TYPES: Record<string, string> = {
  ...{ script: "Script", json: "Script", style: "Stylesheet", image: "Image", font: "Font" },
  ...{ document: "Document", iframe: "Document", frame: "Document" },
  ...{ video: "Media", audio: "Media", track: "TextTrack", manifest: "Manifest", report: "CSPViolationReport" },
  ...{ object: "Object", embed: "Object", worker: "Worker", sharedworker: "Worker" },
};

export const isBlank = ({ navigation, request }: Sent): boolean => !!navigation && request.url.endsWith(BLANK_PATH);

/** That for an `<object>` has a navigation too, and the page's context. */
export const navigates = ({ navigation, context, request }: Sent, frame: string): boolean =>
  !!navigation && context === frame && request.destination === "document";

export const headersOf = ({ request }: Sent): Record<string, string> => Object.fromEntries(headerList(request.headers));

export function typeOf(
  { request: { destination, initiatorType, method } }: Sent,
  headers: Record<string, string>,
): string {
  if (headers["Sec-Purpose"]) return "Prefetch";
  if (headers["Sec-WebSocket-Version"]) return "WebSocket";
  if (headers["Access-Control-Request-Method"]) return "Preflight";
  if (initiatorType === "fetch") return "Fetch";
  if (initiatorType === "xmlhttprequest") return "XHR";
  if (headers.Accept === "text/event-stream") return "EventSource";
  return TYPES[destination] ?? (method === "POST" ? "Ping" : "Other");
}

export const answerWith = (
  request: string,
  { status, headers, body }: Answer,
): Parameters<"network.provideResponse"> => ({
  request,
  statusCode: status,
  reasonPhrase: "OK",
  headers: wrappedHeaders(headers),
  body: { type: "base64", value: body?.toString("base64") ?? "" },
});

/** Lets it out. Each of `changes` takes the place of the header of its name, and an empty one removes that. */
export function sentWith({ request }: Sent, changes: Record<string, string>): Parameters<"network.continueRequest"> {
  if (Object.keys(changes).length === 0) return { request: request.request };
  const all = [...request.headers, ...wrappedHeaders(Object.entries(changes))];
  const headers = [...new Map(all.map((one) => [one.name.toLowerCase(), one])).values()];
  return { request: request.request, headers: headers.filter(({ value }) => value.value) };
}
