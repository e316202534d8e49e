// A page that reloads itself or sends the visitor round often notes in its storage that it has done so.
import { readStorage, restoreStorage, type WebStorage } from "../../../in-page/web-storage.ts";
import type { PageOperation } from "../operation.ts";

/** Far more than such a note takes. Above it, an app is keeping its data there. */
const MOST_CHARACTERS = 100_000;

/** Undefined if there is nothing to carry on. */
export async function storageLeft(operation: PageOperation): Promise<WebStorage | undefined> {
  const evaluate = await operation.isolatedEvaluator();
  // A sandboxed page has none.
  const items = (await evaluate(`(${readStorage})()`).catch(() => undefined)) as WebStorage | undefined;
  const isEmpty = !items || items.localStorage.length + items.sessionStorage.length === 0;
  return isEmpty || JSON.stringify(items).length > MOST_CHARACTERS ? undefined : items;
}

export const lendStorage = ({ runAtStart }: PageOperation, url: string, items: WebStorage): Promise<void> =>
  runAtStart(`(${restoreStorage})(${JSON.stringify(new URL(url).origin)}, ${JSON.stringify(items)})`);
