/** The items of one origin. */
export type WebStorage = Record<"localStorage" | "sessionStorage", [key: string, value: string][]>;

/** Runs in a world of its own. */
export function readStorage(): WebStorage {
  return { localStorage: Object.entries(localStorage), sessionStorage: Object.entries(sessionStorage) };
}

/** Runs before the page's scripts. */
export function restoreStorage(origin: string, items: WebStorage): void {
  if (window !== window.top || location.origin !== origin) return;
  for (const [key, value] of items.localStorage) localStorage.setItem(key, value);
  for (const [key, value] of items.sessionStorage) sessionStorage.setItem(key, value);
}

/** Runs on a blank page, and removes all that its origin has stored but cookies. Some kinds exist only on https. */
export async function clearStorage(): Promise<boolean> {
  localStorage.clear();
  const [databases, cacheNames = [], files] = await Promise.all([
    indexedDB.databases(),
    window.caches?.keys(),
    navigator.storage?.getDirectory(),
  ]);
  const removals: Promise<unknown>[] = [
    ...cacheNames.map((name) => caches.delete(name)),
    ...databases.map(
      ({ name = "" }) =>
        new Promise((onsuccess, onerror) => Object.assign(indexedDB.deleteDatabase(name), { onsuccess, onerror })),
    ),
  ];
  for await (const name of files?.keys() ?? []) removals.push(files.removeEntry(name, { recursive: true }));
  await Promise.all(removals);
  return true;
}
