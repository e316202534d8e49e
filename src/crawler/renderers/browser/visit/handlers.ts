import type { Metadata } from "../../../../cache/metadata.ts";
import { groupedBy } from "../../../../grouping.ts";
import type { Clickable } from "../../../in-page/click-handlers.ts";
import type { PageReading } from "../../../in-page/reading-script.ts";
import { type Destination, isWrapper, navigationOf } from "../../causes/handler-navigation.ts";
import { digestOf } from "./code-positions.ts";
import { type CodeReader, isBound } from "./code-reader.ts";

/** What each handler of the crawl was found to do, by a digest of its code and its element. */
export type KnownHandlers = Map<string, Destination | undefined>;

const MOST = { readPerPage: 60, recorded: 100, known: 20_000 };

/** The elements that lead to another page by a handler alone, and have no real link to it beside them. */
export async function navigatingElements(
  reader: CodeReader,
  { clickables, code }: PageReading,
  known: KnownHandlers,
): Promise<Metadata["handlers"]> {
  if (known.size > MOST.known) known.clear();
  const textOf = (clickable: Clickable): string => code[clickable.code] ?? "";
  /** The items of a list share their code. A wrapper's says nothing of what it wraps. */
  const alike = groupedBy(clickables, (clickable) => {
    const text = textOf(clickable);
    return `${clickable.kind} ${text} ${isWrapper(text) || isBound(text) ? clickable.text : ""}`;
  });
  let left = MOST.readPerPage;

  async function destinationOf(clickable: Clickable, key: string): Promise<Destination | undefined> {
    if (known.has(key) || left-- <= 0) return known.get(key);
    const handler = await reader.handler({ number: clickable.code, text: textOf(clickable) });
    const destination = await navigationOf(handler, { isLinkLike: clickable.isLinkLike, depth: 0 });
    known.set(key, destination);
    return destination;
  }

  const found = await Promise.all(
    [...alike].map(async ([key, same]) => {
      // Minified, two handlers may read alike and call different functions. So the first element's words count too.
      const destination = same[0] && (await destinationOf(same[0], digestOf(`${key} ${same[0].text}`)));
      if (!destination) return [];
      const { to, start = "" } = destination;
      // A card may have a real link to its page. Where the code names the page, the check looks for one anywhere.
      const alone = same.filter(({ beside }) => to !== undefined || !beside.some((link) => link.includes(start)));
      return alone.map(({ text }) => ({ text, to }));
    }),
  );
  const distinct = new Map(found.flat().map((element) => [JSON.stringify(element), element]));
  return distinct.size > 0 ? [...distinct.values()].slice(0, MOST.recorded) : undefined;
}
