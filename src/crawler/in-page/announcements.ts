import type { Stacks } from "./stacks.ts";
import type { Call, Wrap } from "./wrap-built-ins.ts";

/** What the page tells of itself where the protocol is silent, with the parts of each. A stack is as `Stacks` writes it. */
export interface Announcements {
  /** A script is about to request this. */
  asks: [url: string, stack: string];
  /** The page has all of an answer. Its size is 0 where the page may not know it. */
  arrived: [url: string, size: string];
  /** It is about to leave for this address, unless it is kept from that. */
  goes: [url: string];
  /** It has finished loading, or was stopped. */
  complete: [];
  /** It has a shadow root. */
  shadow: [mode: ShadowRootMode];
  thrown: [message: string, stack: string];
  /** An Error was given to `console.error`. */
  logged: [message: string, stack: string];
}

/** Runs before the start script, so that its stand-ins see only the calls that reach the browser. */
export function makeAnnouncements(channel: (parts: string[]) => void, wrap: Wrap, { here, written }: Stacks): void {
  const { apply } = Reflect;
  const { URL, Request, Error: NativeError, HTMLScriptElement: Script } = window;
  const tell = <Kind extends keyof Announcements>(kind: Kind, ...parts: Announcements[Kind]): void =>
    channel([kind, parts[0] ?? "", parts[1] ?? ""]);
  /** Whatever goes wrong in our part, the page's call goes on. */
  const before =
    (look: (args: unknown[], self: unknown) => void): Call =>
    (native, args, self) => {
      try {
        look(args, self);
      } catch {}
      return apply(native, undefined, args);
    };

  const modes: Record<string, boolean> = Object.create(null);
  function hasShadow(mode: ShadowRootMode): void {
    if (!modes[mode]) tell("shadow", mode);
    modes[mode] = true;
  }
  const attaching = before((args) => hasShadow((args[0] as ShadowRootInit).mode === "open" ? "open" : "closed"));
  const parsing = before((args) => /shadowrootmode/i.test(`${args[0]}`) && hasShadow("closed"));
  wrap.method(Element.prototype, "attachShadow", attaching);
  for (const owner of [Element.prototype, ShadowRoot.prototype, Document.prototype, Document])
    for (const name of ["setHTML", "setHTMLUnsafe", "parseHTML", "parseHTMLUnsafe", "write", "writeln"])
      wrap.method(owner, name, parsing);
  // A frame can make a shadow root for its page.
  if (window !== window.top) return;

  function asks(address: unknown): void {
    const url = URL.parse(address instanceof Request ? address.url : `${address}`, document.baseURI);
    if (url && /^https?:/.test(url.protocol)) tell("asks", url.href, written(here()));
  }
  const asking = (at: number): Call => before((args) => asks(args[at]));
  const settingSource = before((args, self) => args[0] === "src" && self instanceof Script && asks(args[1]));
  wrap.method(window, "fetch", asking(0));
  wrap.method(XMLHttpRequest.prototype, "open", asking(1));
  wrap.setter(Script.prototype, "src", asking(0));
  wrap.method(Element.prototype, "setAttribute", settingSource);
  new PerformanceObserver((list) => {
    for (const entry of list.getEntries() as PerformanceResourceTiming[])
      tell("arrived", entry.name, `${entry.decodedBodySize}`);
  }).observe({ type: "resource" });
  (Reflect.get(window, "navigation") as EventTarget).addEventListener("navigate", (event) => {
    const { url, sameDocument } = (event as Event & { destination: { url: string; sameDocument: boolean } })
      .destination;
    if (!sameDocument) tell("goes", url);
  });
  document.addEventListener("readystatechange", () => document.readyState === "complete" && tell("complete"));

  function tellOf(kind: "thrown" | "logged", error: unknown): boolean {
    if (error instanceof NativeError) tell(kind, `${error}`, written(error));
    return error instanceof NativeError;
  }
  // A script that cannot be parsed has no stack.
  addEventListener("error", ({ message, filename, lineno }) => {
    if (message) tell("thrown", message, `\t${filename}\t${lineno}:1:`);
  });
  addEventListener("unhandledrejection", ({ reason }) => tellOf("thrown", reason));
  const logging = before((args) => args.some((arg) => tellOf("logged", arg)));
  wrap.method(console, "error", logging);
}
