import { webAddress, withoutAnchor } from "../../../../cache/url.ts";
import { DOWNLOAD } from "../../../in-page/start-script.ts";

export interface Departure {
  redirectsTo: string;
  redirectKind: "meta" | "js";
}

/** The course of one document in a tab. */
export interface Lifecycle {
  parsed: Promise<void>;
  loaded: Promise<void>;
  /** Resolves when the page first tries to leave for another. */
  leaving: Promise<void>;
  isParsed: boolean;
  isLoaded: boolean;
  /** The latest such attempt, since in a browser the last one wins. */
  departure?: Departure;
  /** A refresh to another page that the document has announced, with its delay in milliseconds. */
  refresh?: { departure: Departure; delay: number };
  /** The delay of one to the page itself. */
  reloadsAfter?: number;
}

/** What a browser's protocol reports of the document. */
export interface LifecycleNews {
  parsed(): void;
  loaded(): void;
  leaves(href: string, by: Departure["redirectKind"]): void;
  /** It will, after so many milliseconds. */
  plansToLeave(href: string, by: Departure["redirectKind"], delay: number): void;
}

export function lifecycleOf(url: string): { lifecycle: Lifecycle; news: LifecycleNews } {
  const [parsed, loaded, leaving] = [latch(), latch(), latch()];
  const lifecycle: Lifecycle = {
    parsed: parsed.opened,
    loaded: loaded.opened,
    leaving: leaving.opened,
    isParsed: false,
    isLoaded: false,
  };

  function departureOf(href: string, redirectKind: Departure["redirectKind"]): Departure | undefined {
    const redirectsTo = webAddress(href);
    const stays = !redirectsTo || withoutAnchor(redirectsTo) === withoutAnchor(url) || DOWNLOAD.test(href);
    return stays ? undefined : { redirectsTo, redirectKind };
  }

  const news: LifecycleNews = {
    parsed() {
      lifecycle.isParsed = true;
      parsed.open();
    },
    loaded() {
      news.parsed();
      lifecycle.isLoaded = true;
      loaded.open();
    },
    leaves(href, by) {
      const departure = departureOf(href, by);
      if (!departure) return;
      lifecycle.departure = departure;
      leaving.open();
    },
    plansToLeave(href, by, delay) {
      if (href === withoutAnchor(url)) lifecycle.reloadsAfter = delay;
      // A refresh to another route of the same document is no departure.
      const departure = by === "meta" && href.split("#")[0] !== url.split("#")[0] && departureOf(href, by);
      if (departure) lifecycle.refresh = { departure, delay };
    },
  };
  return { lifecycle, news };
}

function latch(): { opened: Promise<void>; open: () => void } {
  let open = (): void => {};
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  return { opened, open };
}
