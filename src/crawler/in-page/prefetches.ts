import type { Wrap } from "./wrap-built-ins.ts";

/** How a router's prefetch is told from the page's own data. */
interface Router {
  /** A header that only its prefetches have. */
  header?: string;
  /** A header that its navigations have too, but not with a low priority. */
  lowPriorityHeader?: string;
  /** What follows a route's path in the address of its data, which a navigation asks for in the same way. */
  dataFile?: string;
  /** It stops observing a link that has come into view, and then prefetches that route. */
  unobserves?: boolean;
  /** The answer after which it still navigates, and reports nothing. */
  miss: "empty" | "abort";
}

export const ROUTERS: Record<string, Router> = {
  "Next's App Router": { header: "next-router-prefetch", lowPriorityHeader: "rsc", miss: "empty" },
  "Next's segments": { header: "next-router-segment-prefetch", miss: "empty" },
  "Next's Pages Router": { header: "purpose", miss: "abort" },
  "Next's middleware": { header: "x-middleware-prefetch", miss: "abort" },
  Turbo: { header: "x-sec-purpose", miss: "abort" },
  "Turbo 7.2": { header: "vnd.prefetch", miss: "abort" },
  "Turbo 7.3": { header: "sec-purpose", miss: "abort" },
  Nuxt: { dataFile: "/_payload.json", unobserves: true, miss: "abort" },
  SvelteKit: { dataFile: "/__data.json", miss: "abort" },
};

/** The message of the errors that a stopped prefetch ends in. They are ours, and not the page's. */
export const STOPPED = "The crawler stopped this prefetch.";

/**
 * Keeps `fetch` from asking for pages ahead. The promise settles at once, since a router may wait for its prefetch
 * before it navigates. A `<link rel="prefetch">`, as Astro, Gatsby and instant.page use, is stopped as a request.
 */
export function stopPrefetches(wrap: Wrap, table: typeof ROUTERS, message: string, onStop: () => void): void {
  const { Headers, Request, Response, URL, DOMException, Promise: NativePromise, setTimeout } = window;
  const { apply } = Reflect;
  const routers = Object.values(table);
  const seenRoutes = new Set<string>();
  const routeOf = ({ origin, pathname }: { origin: string; pathname: string }): string =>
    origin + pathname.replace(/\/$/, "");
  const isLinkedAway = (route: string, search?: string): boolean =>
    route !== routeOf(location) &&
    Array.from(document.links).some((link) => routeOf(link) === route && link.search === (search ?? link.search));

  function miss(how: Router["miss"]): Promise<Response> {
    onStop();
    const abort = (): Promise<never> => NativePromise.reject(new DOMException(message, "AbortError"));
    return how === "abort"
      ? abort()
      : NativePromise.resolve(Object.assign(new Response(null, { status: 204 }), { json: abort }));
  }

  /** A navigation asks for one route, and a prefetcher for all that are in view. Undefined between two such batches. */
  let batch: { routes: Set<string>; ended: Promise<unknown> } | undefined;
  async function unlessOneOfMany(route: string, router: Router, send: () => unknown): Promise<unknown> {
    batch ??= { routes: new Set(), ended: new NativePromise((resolve) => setTimeout(resolve)) };
    const { routes, ended } = batch;
    routes.add(route);
    await ended;
    if (batch?.ended === ended) batch = undefined;
    return routes.size > 1 ? miss(router.miss) : send();
  }

  /** Undefined for a request that is the page's own. */
  function answerTo(input: unknown, init: RequestInit | undefined, send: () => unknown): Promise<unknown> | undefined {
    const request = input instanceof Request ? input : undefined;
    const url = new URL(request?.url ?? `${input}`, document.baseURI);
    if (url.origin !== location.origin || !/^(?:get|head)$/i.test(init?.method ?? request?.method ?? "get"))
      return undefined;
    const headers = new Headers(init?.headers ?? request?.headers);
    const isLow = init?.priority === "low";
    for (const router of routers) {
      const { header, lowPriorityHeader, dataFile } = router;
      const isMarked = header && headers.has(header) && /prefetch/.test(`${header} ${headers.get(header)}`);
      if (isMarked || (isLow && lowPriorityHeader && headers.has(lowPriorityHeader))) return miss(router.miss);
      const route = dataFile && url.pathname.endsWith(dataFile) && routeOf(url).slice(0, -dataFile.length);
      if (!route || !isLinkedAway(route)) continue;
      return router.unobserves && seenRoutes.delete(route) ? miss(router.miss) : unlessOneOfMany(route, router, send);
    }
    // As Astro and others fetch a linked page where they use no link for it.
    return isLow && isLinkedAway(routeOf(url), url.search) ? miss("empty") : undefined;
  }

  wrap.method(IntersectionObserver.prototype, "unobserve", (unobserve, args) => {
    if (args[0] instanceof HTMLAnchorElement) seenRoutes.add(routeOf(args[0]));
    return unobserve(args[0]);
  });
  wrap.method(window, "fetch", (fetch, args) => {
    const send = (): unknown => apply(fetch, undefined, args);
    let answer: Promise<unknown> | undefined;
    try {
      answer = answerTo(args[0], args[1] as RequestInit | undefined, send);
    } catch {
      // Whatever is wrong with the call is for the browser to say.
    }
    return answer ?? send();
  });
}
