import PQueue from "p-queue";
import type { Capture } from "../renderers/renderer.ts";
import type { Request } from "./retries.ts";

type Fetch = (request: Request) => Promise<Capture | undefined>;

const MOST_DEATHS = 3;

/**
 * Asks again for a page that a worker did not bring back, until it has been there when three workers died. Its
 * neighbours die with such a page, so the last tries are made one at a time: then it takes none of them along.
 */
export function withLostPagesRepeated(fetch: Fetch): Fetch {
  const lastTries = new PQueue({ concurrency: 1 });
  return async (request) => {
    let capture = await fetch(request);
    const again = (): ReturnType<Fetch> => fetch({ ...request, isRepeat: true });
    for (let deaths = 0; capture?.lost; ) {
      if (capture.lost === "died" && ++deaths === MOST_DEATHS) {
        const message = `${deaths} workers died while they had this page, so it is given up. It may need more memory than they have.`;
        return { status: null, headers: [], error: { code: "worker-died", message } };
      }
      capture = await (deaths === MOST_DEATHS - 1 ? lastTries.add(again) : again());
    }
    return capture;
  };
}
