import type { Stacks } from "./stacks.ts";
import type { Call, Wrap } from "./wrap-built-ins.ts";

/** An anchor that a script has put into the page, or given its `href`. */
export interface NotedAnchor {
  anchor: Element;
  stack: Error;
  /** When that was, by the real clock. */
  at: number;
  /** Where the element itself was made. Svelte and Angular do that from within a component's template. */
  made: Error | undefined;
}

export interface LinkOrigins {
  /** A line for each anchor, with its URL and then its stack. */
  report(): string;
  each(visit: (noted: NotedAnchor) => void): void;
}

/** Notes the stack at which each anchor is put into the page, or gets its `href`. Only such calls pay for a stack. */
export function trackLinkOrigins(wrap: Wrap, { here, written }: Stacks, onNew: () => void): LinkOrigins {
  const MOST_ANCHORS = 200_000;
  const { apply, getOwnPropertyDescriptor } = Reflect;
  const { MutationObserver: Observer, Node: NativeNode, ShadowRoot: Shadow, HTMLAnchorElement: Anchor } = window;
  const { now } = Date;
  const { hasOwn } = Object;
  const unbound =
    <T>(method: unknown) =>
    (self: unknown, ...args: unknown[]): T =>
      apply(method as () => T, self, args);
  const getter = <T>(owner: object, name: string): ((self: unknown) => T) =>
    unbound<T>(getOwnPropertyDescriptor(owner, name)?.get);
  const typeOf = getter<number>(Node.prototype, "nodeType");
  const isConnected = getter<boolean>(Node.prototype, "isConnected");
  const nameOf = getter<string>(Element.prototype, "localName");
  const hrefOf = getter<string>(HTMLAnchorElement.prototype, "href");
  const attributeOf = unbound<string | null>(Element.prototype.getAttribute);
  const inElement = unbound<NodeList>(Element.prototype.querySelectorAll);
  const inFragment = unbound<NodeList>(DocumentFragment.prototype.querySelectorAll);
  const get = unbound<unknown>(WeakMap.prototype.get);
  const set = unbound(WeakMap.prototype.set);
  const matches = unbound<unknown>(RegExp.prototype.exec);

  const notes = new WeakMap<Node, NotedAnchor>();
  const madeAt = new WeakMap<Node, Error>();
  const noteOf = (anchor: unknown): NotedAnchor | undefined => get(notes, anchor) as NotedAnchor | undefined;
  const anchors: Record<number, Node> = Object.create(null);
  let count = 0;

  function note(anchor: Node, stack: Error): void {
    if (!noteOf(anchor)) {
      if (count < MOST_ANCHORS) anchors[count++] = anchor;
      onNew();
    }
    set(notes, anchor, { anchor, stack, at: now(), made: get(madeAt, anchor) });
  }
  const isAnchor = (node: unknown): boolean => typeOf(node) === 1 && (nameOf(node) === "a" || nameOf(node) === "area");

  function eachWithin(nodes: ArrayLike<unknown>, visit: (anchor: Node) => void): void {
    for (let i = 0; i < nodes.length; i++) {
      const node = nodes[i];
      const type = typeof node === "object" && node ? typeOf(node) : 0;
      if (type !== 1 && type !== 11) continue;
      if (isAnchor(node)) visit(node as Node);
      const inner = (type === 1 ? inElement : inFragment)(node, "a,area");
      for (let j = 0; j < inner.length; j++) visit(inner[j] as Node);
    }
  }

  /** An anchor that is merely moved keeps the stack that it has. */
  function noteWithin(nodes: ArrayLike<unknown>): void {
    let stack: Error | undefined;
    eachWithin(nodes, (anchor) => {
      if (noteOf(anchor)) return;
      stack ??= here();
      note(anchor, stack);
    });
  }

  const { before } = wrap;
  // Only once they reach the page or a shadow root, so that a tree that is built from its leaves is searched once.
  const inserting = (pick: (args: unknown[]) => unknown[]): Call =>
    before((args, parent) => {
      if (isConnected(parent) || parent instanceof Shadow) noteWithin(pick(args));
    });
  const [first, second, all] = [
    inserting((args) => [args[0]]),
    inserting((args) => [args[1]]),
    inserting((args) => args),
  ];
  for (const name of ["appendChild", "insertBefore", "replaceChild"]) wrap.method(Node.prototype, name, first);
  for (const { prototype } of [Element, DocumentFragment, CharacterData]) {
    for (const name of ["append", "prepend", "replaceChildren", "before", "after", "replaceWith"])
      wrap.method(prototype, name, all);
  }
  wrap.method(Element.prototype, "insertAdjacentElement", second);
  wrap.method(Range.prototype, "insertNode", before(noteWithin));

  const observe = unbound(Observer.prototype.observe);
  const takeRecords = unbound<MutationRecord[]>(Observer.prototype.takeRecords);
  const disconnect = unbound(Observer.prototype.disconnect);
  const rootOf = unbound<Node>(Node.prototype.getRootNode);
  /** A template's contents are noted when a copy of them is inserted. */
  const fromMarkup: Call = (native, args, self) => {
    const markup = args[args.length - 1];
    const mayLink = typeof markup !== "string" || args.length > 2 || matches(/<a(?:rea)?[\s/]/i, markup) !== null;
    if (!mayLink || !(self instanceof NativeNode)) return apply(native, undefined, args);
    // One of its own for each call, since a custom element may make another call within this one.
    const observer = new Observer(() => {});
    observe(observer, rootOf(self), { childList: true, subtree: true });
    try {
      return apply(native, undefined, args);
    } finally {
      const records = takeRecords(observer);
      disconnect(observer);
      for (let i = 0; i < records.length; i++) noteWithin((records[i] as MutationRecord).addedNodes);
    }
  };
  for (const { prototype } of [Element, ShadowRoot]) {
    for (const name of ["innerHTML", "outerHTML"]) wrap.setter(prototype, name, fromMarkup);
    for (const name of ["insertAdjacentHTML", "setHTML", "setHTMLUnsafe"]) wrap.method(prototype, name, fromMarkup);
  }
  for (const name of ["write", "writeln"]) wrap.method(Document.prototype, name, fromMarkup);

  const addressed = before((_, anchor) => isAnchor(anchor) && note(anchor as Node, here()));
  for (const { prototype } of [HTMLAnchorElement, HTMLAreaElement]) {
    for (const name of ["href", "protocol", "host", "hostname", "port", "pathname", "search", "hash"])
      wrap.setter(prototype, name, addressed);
  }
  const attributeSet =
    (at: number): Call =>
    (native, args, self) =>
      args[at] === "href" || args[at] === "HREF" || args[at] === "xlink:href"
        ? addressed(native, args, self)
        : apply(native, undefined, args);
  wrap.method(Element.prototype, "setAttribute", attributeSet(0));
  wrap.method(Element.prototype, "setAttributeNS", attributeSet(1));

  const making =
    (mayLink: (first: unknown) => boolean): Call =>
    (native, args) => {
      const node = apply(native, undefined, args);
      let stack: Error | undefined;
      if (mayLink(args[0]))
        eachWithin([node], (anchor) => {
          stack ??= here();
          set(madeAt, anchor, stack);
        });
      return node;
    };
  const copying = making(() => hasOwn(window, "__svelte"));
  wrap.method(Node.prototype, "cloneNode", copying);
  wrap.method(Document.prototype, "importNode", copying);
  wrap.method(
    Document.prototype,
    "createElement",
    making((name) => name === "a"),
  );

  function each(visit: (noted: NotedAnchor) => void): void {
    for (let i = 0; i < count; i++) visit(noteOf(anchors[i]) as NotedAnchor);
  }

  return {
    each,
    report() {
      let lines = "";
      // Also those that are gone: `innerHTML +=` makes every link anew, and the first to have a URL is to blame.
      each(({ anchor, stack }) => {
        const href =
          anchor instanceof Anchor
            ? hrefOf(anchor)
            : (attributeOf(anchor, "href") ?? attributeOf(anchor, "xlink:href"));
        if (href) lines += `${href}${written(stack)}\n`;
      });
      return lines;
    },
  };
}
