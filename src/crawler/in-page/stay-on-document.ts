import type { Wrap } from "./wrap-built-ins.ts";

/** Keeps a visit to its one document. `onReload` hears of each attempt to fetch that document again. */
export function stayOnDocument(wrap: Wrap, download: RegExp, onReload: () => void): void {
  // As a popup blocker does.
  wrap.method(window, "open", (open, args) =>
    /^_(?:self|top|parent)$/.test(`${args[1]}`) ? open(args[0], args[1]) : null,
  );
  // A service worker would fetch pages on its own. A refusal would show as the page's error, so it gets one that never starts.
  const nothing = async (): Promise<null> => null;
  const idle = {
    scope: location.origin,
    installing: null,
    waiting: null,
    active: null,
    update: nothing,
    unregister: nothing,
    pushManager: { getSubscription: nothing },
  };
  const registration = Promise.resolve(Object.assign(new EventTarget(), idle));
  wrap.method(Reflect.get(window, "ServiceWorkerContainer")?.prototype, "register", () => registration);
  // The browser would send this once the page is gone, where no request is looked at any more.
  wrap.method(window, "fetchLater", () => ({ activated: false }));

  // Even the attempt to post a form in the page's place would end its parsing.
  const { apply } = Reflect;
  const { getAttribute } = Element.prototype;
  const attributeOf = (form: unknown, name: string): string => apply(getAttribute, form, [name]) ?? "";
  const postsAway = (form: unknown): boolean =>
    /^post$/i.test(attributeOf(form, "method")) && /^(?:_|$)/.test(attributeOf(form, "target"));
  wrap.method(HTMLFormElement.prototype, "submit", (submit, _, form) => (postsAway(form) ? undefined : submit()));
  window.addEventListener("submit", (event) => postsAway(event.target) && event.preventDefault());
  if (window !== window.top) return;

  interface NavigateEvent extends Event {
    destination: { url: string; sameDocument: boolean };
    navigationType: string;
    formData: FormData | null;
    downloadRequest: string | null;
  }
  interface Navigation extends EventTarget {
    currentEntry: { index: number } | null;
    entries(): { sameDocument: boolean }[];
    /** Its promises are rejected if there is no such entry. */
    traverseTo(key: string): unknown;
  }
  const navigation: Navigation = Reflect.get(window, "navigation");
  const ownUrl = location.href.split("#")[0];

  // These have to be stopped here: once a navigation has begun, the browser parses no more of the page.
  navigation.addEventListener("navigate", (event) => {
    const { destination, navigationType, formData, downloadRequest } = event as NavigateEvent;
    if (destination.sameDocument || navigationType === "traverse") return;
    const reloads = navigationType === "reload" || destination.url === ownUrl || destination.url === location.href;
    if (reloads) onReload();
    const downloads = downloadRequest !== null || download.test(destination.url);
    if (reloads || formData || downloads || !/^https?:/.test(destination.url)) event.preventDefault();
  });
  // Behind the page's own history lies only the blank page that the tab waited on.
  const withinPage = (steps: number): boolean =>
    steps >= 0 || navigation.entries()[(navigation.currentEntry?.index ?? 0) + steps]?.sameDocument === true;
  wrap.method(navigation, "back", (back, args) => (withinPage(-1) ? back(args[0]) : navigation.traverseTo("")));
  wrap.method(History.prototype, "back", (back) => (withinPage(-1) ? back() : undefined));
  wrap.method(History.prototype, "go", (go, args) => (withinPage((args[0] as number) | 0) ? go(args[0]) : undefined));
}
