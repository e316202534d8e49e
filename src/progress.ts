// Long loops say here how far they are. Most hold the thread, so no timer could tell it for them.

export interface Headway {
  /** Such as "Reading links". */
  doing: string;
  done?: number;
  total?: number;
}

let listener: ((headway: Headway) => void) | undefined;

/** There is one listener to a process. It is called for every item, and so has to be quick. */
export function watchProgress(watcher: typeof listener): void {
  listener = watcher;
}

export const tellProgress = (headway: Headway): void => listener?.(headway);

/** Each of `items`, telling how many have gone before it. */
export function* tracked<T>(doing: string, items: readonly T[]): Generator<T> {
  for (let done = 0; done < items.length; done++) {
    tellProgress({ doing, done, total: items.length });
    yield items[done] as T;
  }
}

/** As `flatMap`. */
export function trackedFlatMap<T, U>(
  doing: string,
  items: readonly T[],
  work: (item: T, at: number) => U | readonly U[],
): U[] {
  return items.flatMap((item, done) => {
    tellProgress({ doing, done, total: items.length });
    return work(item, done);
  });
}
