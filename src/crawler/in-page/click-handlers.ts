import type { ClickListeners } from "./click-listeners.ts";

/** An element that is no link, and has a function that runs when it is clicked. */
export interface Clickable {
  code: number;
  /** The tag and first class of its parent, and its own. */
  kind: string;
  text: string;
  /** It presents itself as a link. */
  isLinkLike: boolean;
  /** The real links of the card or row that it is, or is part of. */
  beside: string[];
}

/** Finds the handlers wherever each framework keeps them. None is called. */
export function readClickables(listeners: ClickListeners, numberOf: (code: unknown) => number): Clickable[] {
  const MOST = { clickables: 500, text: 100, cardLevels: 3, cardLinks: 5 };
  const REAL_LINK = 'a[href]:not([href=""],[href="#"],[href^="javascript:" i])';
  /** A control, or something whose attributes say what it does, and so are read from the stored DOM. */
  const OTHERWISE_KNOWN =
    'html,body,form,input,select,textarea,label,summary,[onclick],[routerlink],[ui-sref],[data-href],[disabled],[aria-haspopup]:not([aria-haspopup="false"]),[aria-expanded]';
  const at = (value: unknown, ...path: (string | symbol)[]): unknown =>
    path.reduce((owner, key) => (owner ? Object.getOwnPropertyDescriptor(owner, key)?.value : undefined), value);
  const listed = (value: unknown): unknown[] => (Array.isArray(value) ? value : [value]);

  /** Undefined where the property is no framework's. */
  function keptIn(name: string, value: unknown): unknown[] | undefined {
    if (/^__react(?:Props|EventHandlers)\$/.test(name)) return [at(value, "onClick")];
    if (name === "__click") return [listed(value)[0]];
    if (name === "Symbol(events)") return [at(value, "click")];
    if (name === "__zone_symbol__clickfalse") return listed(value).map((task) => at(task, "callback"));
    if (/^jQuery\d+$/.test(name))
      return listed(at(value, "events", "click")).map((one) => (at(one, "selector") ? undefined : at(one, "handler")));
    return undefined;
  }

  function handlersOf(element: Element): unknown[] {
    const kept = Reflect.ownKeys(element).flatMap((key) => keptIn(String(key), at(element, key)) ?? []);
    // Vue's listener holds the handler as its `value`.
    const added = [...(listeners.get(element) ?? [])].flatMap((one) => listed(at(one, "value") ?? one));
    const all = kept.some(Boolean) ? kept : [...added, (element as HTMLElement).onclick];
    return all.filter((handler) => typeof handler === "function");
  }

  function textOf(element: Element): string {
    const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    let text = "";
    while (text.length < MOST.text && walker.nextNode())
      text = `${text} ${walker.currentNode.nodeValue}`.replace(/\s+/g, " ");
    const label = element.getAttribute("aria-label") ?? element.querySelector("[alt]")?.getAttribute("alt") ?? "";
    return (text.trim() || label).slice(0, MOST.text);
  }

  /** A card is the largest element around this one that has no other of its kind, and few links. */
  function linksBeside(element: Element): string[] {
    const linksIn = (box: Element): string[] => [
      ...new Set([...box.querySelectorAll<HTMLAnchorElement>(REAL_LINK)].map(({ href }) => `${href}`)),
    ];
    let links = linksIn(element);
    let box = element.parentElement;
    for (let level = 0; box && level < MOST.cardLevels && links.length === 0; level++, box = box.parentElement) {
      if (box.matches("body,main,nav,ul,ol,tbody")) break;
      links = linksIn(box);
      if (links.length > MOST.cardLinks) return [];
    }
    return links.slice(0, MOST.cardLinks);
  }

  // Svelte 5 listens at its root, and leaves no sign but a property.
  const elements = Object.hasOwn(window, "__svelte") ? document.querySelectorAll("body *") : listeners.keys();
  const found: Clickable[] = [];
  for (const element of elements) {
    const handlers = element.isConnected && found.length < MOST.clickables ? handlersOf(element) : [];
    if (handlers.length === 0 || element.matches(OTHERWISE_KNOWN) || element.closest(REAL_LINK)) continue;
    if (element instanceof HTMLButtonElement && element.form && element.type === "submit") continue;
    const described = {
      kind: [element.parentElement, element].map((one) => `${one?.localName}.${one?.classList[0] ?? ""}`).join(" "),
      text: textOf(element),
      isLinkLike: element.matches('a,[role="link"]'),
      beside: linksBeside(element),
    };
    for (const handler of handlers) found.push({ code: numberOf(handler), ...described });
  }
  return found;
}
