import type { Page } from "../../cache/page.ts";
import { readPageFiles } from "../../cache/read-page.ts";
import { type Query, selectableSide, valuesOf } from "../../diff/parts/select.ts";
import { tracked } from "../../progress.ts";
import type { ExtractRow } from "./summary.ts";

/** One page is in memory at a time. A page that is no HTML gives no rows. */
export function* rowsOf(pages: Page[], queries: Map<string, Query>): Generator<ExtractRow> {
  for (const { url, folder, unfinished } of tracked("Reading pages", pages)) {
    const files = readPageFiles(folder);
    const [source, rendered] = [selectableSide(files, "source"), selectableSide(files, "rendered")];
    if (!source) continue;
    for (const [name, query] of queries) {
      yield {
        url,
        name,
        source: valuesOf(source, query),
        rendered: rendered ? valuesOf(rendered, query) : [],
        ...(!rendered && { unrendered: true }),
        ...(unfinished && { unfinished }),
      };
    }
  }
}
