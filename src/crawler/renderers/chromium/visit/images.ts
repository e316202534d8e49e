import { header } from "../../../../cache/headers.ts";
import type { Answer } from "../../browser/visit/take-answer.ts";
import type { KnownImages } from "../../shortcuts/known-images.ts";
import { OPENING_BYTES, STAND_IN_HEADERS, standInFor } from "../../shortcuts/stand-in.ts";
import type { TabOperation } from "../tab-operation.ts";
import {
  bodyOf,
  bytesIn,
  fulfilment,
  headersOf,
  type PausedRequest,
  type PausedResponse,
  passOn,
} from "./paused-request.ts";

/** The images of one visit, of which only the first bytes are fetched. */
export interface Images {
  hasStandIns: boolean;
  /** Sees the request through. Resolves with the server's answer if the page has got all of that. */
  load(request: PausedRequest): Promise<Answer | undefined>;
}

const PHOTO = /^image\/(?:jpe?g|png|gif|webp|avif)/i;
const RANGE_NOT_SATISFIABLE = 416;

const answerWith = (body: Buffer): Answer => ({ status: 200, headers: STAND_IN_HEADERS, body });

export function imagesByTheirSize(operation: TabOperation, known: KnownImages): Images {
  const { send, post } = operation;

  async function openingOf({ requestId }: PausedResponse): Promise<Buffer> {
    const { stream: handle } = await send("Fetch.takeResponseBodyAsStream", { requestId });
    const { data, base64Encoded } = await send("IO.read", { handle, size: OPENING_BYTES });
    post("IO.close", { handle });
    return bytesIn(data, base64Encoded);
  }

  async function receive(url: string, response: PausedResponse): Promise<Answer | undefined> {
    const { requestId, responseStatusCode: status = 0, responseHeaders = [] } = response;
    const answer = (given: Answer): undefined => void post("Fetch.fulfillRequest", fulfilment(requestId, given));
    function askForAll(): undefined {
      known.set(url, "whole");
      answer({ status: 307, headers: [["Location", url]] });
    }
    const sent = (name: string): string =>
      header(
        responseHeaders.map(({ name, value }) => [name, value]),
        name,
      ) ?? "";
    const isPart = status === 206;
    const size = Number(
      (isPart ? /^bytes 0-\d+\/(\d+)$/.exec(sent("content-range"))?.[1] : sent("content-length")) || NaN,
    );

    if (status === RANGE_NOT_SATISFIABLE) return askForAll();
    if (status === 204 || ((isPart || status === 200) && size <= OPENING_BYTES)) {
      known.set(url, "whole");
      const whole = {
        status: isPart ? 200 : status,
        headers: headersOf(response),
        body: await bodyOf(operation, response),
      };
      if (isPart) answer(whole);
      else passOn(operation, response);
      return whole;
    }
    // An error, a redirect, or what may be a drawing or a camera's endless stream.
    if (!isPart && !(status === 200 && PHOTO.test(sent("content-type")))) return void passOn(operation, response);

    const opening = await (isPart ? bodyOf(operation, response) : openingOf(response));
    if (!isPart && Number.isNaN(size) && opening.length < OPENING_BYTES) {
      known.set(url, "whole");
      const whole = { status, headers: headersOf(response), body: opening };
      answer(whole);
      return whole;
    }
    const standIn = /svg/i.test(sent("content-type")) ? undefined : standInFor(opening);
    if (!standIn) return askForAll();
    known.set(url, standIn);
    images.hasStandIns = true;
    return answer(answerWith(standIn));
  }

  const images: Images = {
    hasStandIns: false,
    async load(request) {
      const image = known.get(request.url);
      if (image instanceof Buffer) {
        images.hasStandIns = true;
        return void request.answer(answerWith(image));
      }
      const response = await request.sendAndHold({ Range: `bytes=0-${OPENING_BYTES - 1}` });
      return response && receive(request.url, response);
    },
  };
  return images;
}
