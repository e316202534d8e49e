import type { Wrap } from "./wrap-built-ins.ts";

/** By element, what `addEventListener` was given for a click. An element that has had its `onclick` set is there too. */
export type ClickListeners = Map<Element, Set<unknown>>;

export function trackClickListeners(wrap: Wrap): ClickListeners {
  const MOST = 5000;
  const { apply } = Reflect;
  const { Element: NativeElement, Set: NativeSet } = window;
  const listeners: ClickListeners = new Map();

  function listenersOf(element: unknown): Set<unknown> | undefined {
    if (!(element instanceof NativeElement)) return undefined;
    if (!listeners.has(element) && listeners.size < MOST) listeners.set(element, new NativeSet());
    return listeners.get(element);
  }
  function noting(
    kind: "method" | "setter",
    owner: object,
    name: string,
    note: (self: unknown, args: unknown[]) => void,
  ) {
    wrap[kind](owner, name, (native, args, self) => {
      try {
        note(self, args);
      } catch {}
      return apply(native, undefined, args);
    });
  }

  const { prototype } = EventTarget;
  noting(
    "method",
    prototype,
    "addEventListener",
    (self, args) => args[0] === "click" && listenersOf(self)?.add(args[1]),
  );
  noting(
    "method",
    prototype,
    "removeEventListener",
    (self, args) => args[0] === "click" && listenersOf(self)?.delete(args[1]),
  );
  // React listens at its root, but gives each element that has an `onClick` an `onclick` that does nothing.
  noting("setter", HTMLElement.prototype, "onclick", listenersOf);
  return listeners;
}
