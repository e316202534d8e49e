import type { Answer } from "../../causes/data-origins.ts";
import type { PageOperation } from "../operation.ts";
import type { LoggedRequest } from "./logged-request.ts";

const MIB = 1024 * 1024;
/** The browser keeps a page's answers for us within these sizes, and no more is read. */
export const ANSWER_BYTES = { each: 5 * MIB, all: 20 * MIB };
const MOST_ANSWERS = 100;

/** The page's requests for data that were answered with text. */
export const answeredAmong = (requests: LoggedRequest[]): LoggedRequest[] =>
  requests
    .filter(
      ({ type, status = 0, finished, isStopped, bytes = 0, contentType = "" }) =>
        (type === "XHR" || type === "Fetch") &&
        finished &&
        !isStopped &&
        status < 300 &&
        bytes > 0 &&
        bytes <= ANSWER_BYTES.each &&
        !/^(?:image|video|audio|font)\/|wasm|protobuf/.test(contentType),
    )
    .slice(0, MOST_ANSWERS);

/** In the order of their arrival. One that the browser has let go of is left out. */
export async function readAnswers({ bodyOf }: PageOperation, answered: LoggedRequest[]): Promise<Answer[]> {
  const answers = await Promise.all(
    answered.map(async ({ id, url, answeredAt: at = 0 }) => {
      const body = await bodyOf(id).catch(() => undefined);
      return body === undefined ? [] : [{ url, at, body: body.toString() }];
    }),
  );
  return answers.flat().sort((a, b) => a.at - b.at);
}
