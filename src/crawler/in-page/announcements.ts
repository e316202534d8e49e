import type { Stacks } from "./stacks.ts";
import type { Wrap } from "./wrap-built-ins.ts";

/** What the page tells of itself where the protocol is silent, with the parts of each. A stack is as `Stacks` writes it. */
export interface Announcements {
  /** A script is about to request this. */
  asks: [url: string, stack: string];
  /** The page has all of an answer. Its size is 0 where the page may not know it. */
  arrived: [url: string, size: string];
  /** Firefox has kept a request or its answer from the page. `type` is as in a `LoggedRequest`. */
  refused: [url: string, type: string];
  /** It is about to leave for this address, unless it is kept from that. */
  goes: [url: string];
  /** It has finished loading, or was stopped. */
  complete: [];
  /** It has called `stop`, which also ends a refresh. */
  stops: [];
  /** It has a shadow root. */
  shadow: [mode: ShadowRootMode];
  thrown: [message: string, stack: string];
  /** The page has seen to this rejection, which Firefox logs all the same. */
  handled: [message: string];
  /** An Error was given to `console.error`. */
  logged: [message: string, stack: string];
}

/** Runs before the start script, so that its stand-ins see only the calls that reach the browser. */
export function makeAnnouncements(channel: (parts: string[]) => void, wrap: Wrap, { here, written }: Stacks): void {
  const { apply } = Reflect;
  const { then } = Promise.prototype;
  const { URL, Request, Error: NativeError, HTMLScriptElement: Script } = window;
  const tell = <Kind extends keyof Announcements>(kind: Kind, ...parts: Announcements[Kind]): void =>
    channel([kind, parts[0] ?? "", parts[1] ?? ""]);
  const { before } = wrap;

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

  /** Empty for what is not on the web. */
  function asks(address: unknown): string {
    const url = URL.parse(address instanceof Request ? address.url : `${address}`, document.baseURI);
    if (!url || !/^https?:/.test(url.protocol)) return "";
    tell("asks", url.href, written(here()));
    return url.href;
  }
  const settingSource = before((args, self) => args[0] === "src" && self instanceof Script && asks(args[1]));
  wrap.method(window, "fetch", (fetch, args) => {
    let url = "";
    const asked = before(() => {
      url = asks(args[0]);
    })(fetch, args, undefined);
    function refused(error: Error): never {
      // Any other is the page's own doing, such as a deadline.
      if (url && error?.name === "TypeError" && /NetworkError/.test(error.message)) tell("refused", url, "Fetch");
      throw error;
    }
    return apply(then, asked, [undefined, refused]);
  });
  const opening = before((args, request) => {
    const url = asks(args[1]);
    (request as XMLHttpRequest).addEventListener("error", () => url && tell("refused", url, "XHR"), { once: true });
  });
  wrap.method(XMLHttpRequest.prototype, "open", opening);
  const POLICED: Record<string, string> = { style: "Stylesheet", img: "Image", font: "Font", frame: "Document" };
  document.addEventListener("securitypolicyviolation", ({ disposition, blockedURI, effectiveDirective }) => {
    const type = POLICED[effectiveDirective.split("-")[0] ?? ""];
    if (type && disposition === "enforce" && /^https?:/.test(blockedURI)) tell("refused", blockedURI, type);
  });
  wrap.setter(
    Script.prototype,
    "src",
    before((args) => asks(args[0])),
  );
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
  wrap.method(
    window,
    "stop",
    before(() => tell("stops")),
  );
  document.addEventListener("readystatechange", () => document.readyState === "complete" && tell("complete"));

  function tellOf(kind: "thrown" | "logged", error: unknown): boolean {
    if (error instanceof NativeError) tell(kind, `${error}`, written(error));
    return error instanceof NativeError;
  }
  // A script that cannot be parsed has no stack.
  addEventListener("error", ({ message, filename, lineno }) => {
    if (message) tell("thrown", message, `\t${filename}\t${lineno}:1:`);
  });
  addEventListener("unhandledrejection", (event) => {
    const { reason } = event;
    const isNamed = tellOf("thrown", reason) || typeof reason !== "object";
    wrap.method(
      event,
      "preventDefault",
      before(() => tell("handled", isNamed ? `${reason}` : "Object")),
    );
  });
  const logging = before((args) => args.some((arg) => tellOf("logged", arg)));
  wrap.method(console, "error", logging);
}
