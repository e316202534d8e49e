import type { Wrap } from "./wrap-built-ins.ts";

/** A call that is about to change the document. */
export interface DomWrite {
  target: Node;
  /** The nodes, markup or text that it puts in. */
  added: ArrayLike<unknown>;
  /** The node that it takes away or empties. */
  removed: unknown;
}

/** May return what is to be done once the call has been made. */
export type WriteWatcher = (write: DomWrite) => (() => void) | undefined;

/** Tells `watch` of the calls that change the document's nodes or text, or an attribute of one of the head's tags. */
export function watchDomWrites(wrap: Wrap, watch: WriteWatcher): void {
  const { apply, getOwnPropertyDescriptor } = Reflect;
  const isConnected = getOwnPropertyDescriptor(Node.prototype, "isConnected")?.get as () => boolean;
  type Describe = (args: unknown[], target: Node) => DomWrite;

  function watched(kind: "method" | "setter", owners: { prototype: object }[], names: string[], how: Describe): void {
    for (const { prototype } of owners)
      for (const name of names)
        wrap[kind](prototype, name, (native, args, self) => {
          let after: (() => void) | undefined;
          // Whatever goes wrong in our part, the page's call goes on.
          try {
            if (apply(isConnected, self, [])) after = watch(how(args, self as Node));
          } catch {}
          const result = apply(native, undefined, args);
          try {
            after?.();
          } catch {}
          return result;
        });
  }

  const adds: Describe = (added, target) => ({ target, added, removed: undefined });
  const addsSecond: Describe = (args, target) => adds([args[1]], target);
  const replaces: Describe = (added, target) => ({ target, added, removed: target });
  const alters: Describe = (_, target) => adds([], target);

  watched("method", [Node], ["appendChild", "insertBefore"], (args, target) => adds([args[0]], target));
  watched("method", [Node], ["replaceChild"], (args, target) => ({ target, added: [args[0]], removed: args[1] }));
  watched("method", [Node], ["removeChild"], (args, target) => ({ target, added: [], removed: args[0] }));
  watched("method", [Element, CharacterData, DocumentFragment], ["append", "prepend", "before", "after"], adds);
  watched("method", [Element, CharacterData], ["replaceChildren", "replaceWith", "remove"], replaces);
  watched("method", [Element], ["insertAdjacentElement", "insertAdjacentHTML", "insertAdjacentText"], addsSecond);
  watched("method", [Element], ["setAttribute", "removeAttribute"], alters);
  watched("method", [Document], ["write", "writeln"], adds);
  watched("setter", [Element, ShadowRoot], ["innerHTML", "outerHTML"], replaces);
  watched("setter", [Node, CharacterData], ["textContent", "nodeValue", "data"], replaces);
  watched("setter", [HTMLElement, HTMLScriptElement, HTMLTitleElement], ["innerText", "text"], replaces);
  watched("setter", [HTMLScriptElement], ["textContent", "type"], alters);
  watched("setter", [HTMLMetaElement, HTMLLinkElement], ["name", "content", "rel", "href"], alters);
  watched("setter", [Document], ["title"], alters);
}
