import type { Clock } from "./clock.ts";
import type { Wrap } from "./wrap-built-ins.ts";

/** The addresses, one to a line, that the page has fetched without caring for any answer. */
export type IgnoredAnswers = () => string;

/** Both `await` and `then` ask a promise for its `constructor`. So one that is never asked has no effect on the page. */
export function trackIgnoredAnswers(wrap: Wrap, clock: Clock): IgnoredAnswers {
  const DOES_NOTHING = /^(?:function\s*\w*\s*\(\w*\)|\(?\w*\)?\s*=>)\s*(?:\{\s*\}|null|void 0|undefined)$/;
  const { apply, setPrototypeOf } = Reflect;
  const { Promise: NativePromise, Request, URL } = window;
  const { then } = NativePromise.prototype;
  const { toString: textOf } = Function.prototype;
  const heeded: Record<string, boolean> = Object.create(null);

  const told: Record<string, boolean> = Object.create(null);

  function watch(promise: object, url: string, waitFor: () => void): object {
    const asUsual = (): void => void setPrototypeOf(promise, NativePromise.prototype);
    const watching = {
      get constructor() {
        asUsual();
        heeded[url] = true;
        waitFor();
        return NativePromise;
      },
      catch(handler: unknown) {
        if (typeof handler !== "function" || !DOES_NOTHING.test(apply(textOf, handler, [])))
          return apply(then, promise, [undefined, handler]);
        asUsual();
        const caught = apply(then, promise, [undefined, handler]);
        setPrototypeOf(promise, watching);
        return watch(caught, url, waitFor);
      },
    };
    setPrototypeOf(watching, NativePromise.prototype);
    setPrototypeOf(promise, watching);
    return promise;
  }

  wrap.method(window, "fetch", (fetch, args) => {
    const answer = apply(fetch, undefined, args);
    const input = args[0] instanceof Request ? args[0].url : args[0];
    const url = typeof input === "string" || input instanceof URL ? URL.parse(input, document.baseURI) : null;
    if (!url || url.origin === location.origin) return answer;
    heeded[url.href] ??= false;
    let [isOpen, isAwaited] = [true, false];
    function end(): void {
      if (isAwaited) clock.busy--;
      isOpen = false;
    }
    const pass = (response: unknown): unknown => {
      end();
      return response;
    };
    const fail = (error: unknown): never => {
      throw pass(error);
    };
    // Once it was told that the page ignores the answer, the crawler may have stopped waiting for it.
    return watch(apply(then, answer, [pass, fail]), url.href, () => {
      if (!isOpen || isAwaited || !told[url.href]) return;
      isAwaited = true;
      clock.busy++;
    });
  });

  return () => {
    let lines = "";
    for (const url in heeded) {
      if (heeded[url]) continue;
      told[url] = true;
      lines += `${url}\n`;
    }
    return lines;
  };
}
