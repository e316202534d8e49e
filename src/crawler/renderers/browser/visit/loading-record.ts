import type { ScriptError } from "../../../../cache/metadata.ts";
import { NO_ANSWER } from "../../../../diff/checks/js-error.ts";
import type { Capture } from "../../renderer.ts";
import { recordOf, resourceOf } from "./logged-request.ts";
import type { Notes } from "./page-notes.ts";
import { refusedScripts } from "./refused-scripts.ts";
import type { Requests } from "./request-log.ts";
import type { StoppedRequests } from "./stopped-requests.ts";

interface Logs {
  requests: Requests;
  stopped: StoppedRequests;
  scriptErrors(): ScriptError[];
}

/** What the page has asked for so far, and what went wrong. Without `notes`, nothing is said of refused scripts. */
export function loadingRecord(
  url: string,
  { requests, stopped, scriptErrors }: Logs,
  notes: Notes | undefined,
): Pick<Capture, "stopped" | "scriptErrors" | "failedRequests" | "resources"> {
  const stops = stopped.counts(notes?.prefetches ?? 0);
  // A request that --block has stopped ends in an error that the page would not have had.
  const blocks = stops?.some(({ reason }) => reason === "blocked");
  const errors = scriptErrors().filter(({ message }) => !blocks || !NO_ANSWER.test(message));
  return {
    stopped: stops,
    scriptErrors: errors,
    failedRequests: [
      ...requests.failed().map(recordOf),
      ...(notes ? refusedScripts(url, requests.all(), notes, errors) : []),
    ],
    resources: requests.resources().map(resourceOf),
  };
}
