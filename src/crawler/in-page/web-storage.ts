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
