import { pageUrl, withoutFragment } from "../../../../cache/url.ts";
import { groupedBy } from "../../../../grouping.ts";
import type { PageReading } from "../../../in-page/reading-script.ts";
import { dataOrigins, type MadeLink } from "../../causes/data-origins.ts";
import { isFrameworkBuild } from "../../causes/libraries.ts";
import { framesOf } from "../../causes/stack.ts";
import type { Traces } from "../../causes/traces.ts";
import { callPlaces, type PageCode, traceOf } from "../../causes/tracing.ts";
import type { Capture } from "../../renderer.ts";
import { TIME_IS_UP } from "../faults.ts";
import type { TabOperation } from "../tab-operation.ts";
import { findCode, type KnownCode } from "./code-positions.ts";
import { answeredAmong, readAnswers } from "./data-answers.ts";
import type { LoggedRequest } from "./logged-request.ts";
import { ownSites } from "./own-data.ts";
import { readPage } from "./page-reading.ts";

/** What a crawl has found out of its sites' code. */
export type Learnt = KnownCode;

export const nothingLearnt = (): Learnt => ({ functions: new Map(), maps: new Map() });

interface Visited {
  url: string;
  requests: LoggedRequest[];
  capture: Capture;
}

const MOST_TIME = 10_000;

/** Adds to `capture` why the page is as it is. That is captured already, so a fault costs only the causes. */
export async function findCauses(
  outer: TabOperation,
  { url, requests, capture }: Visited,
  learnt: Learnt,
): Promise<void> {
  const operation = outer.withDeadline(MOST_TIME, TIME_IS_UP);
  try {
    const answered = capture.addedBy?.length ? answeredAmong(requests) : [];
    const [reading, answers] = await Promise.all([
      readPage(operation, { allLinks: answered.length > 0, texts: false }),
      readAnswers(operation, answered),
    ]);
    if (answers.length > 0) capture.dataFrom = dataOrigins(blocksOf(reading), answers, capture.finalUrl ?? url);
    capture.traces = await tracesOf(operation, reading, { url, requests, capture }, learnt);
  } catch {
    // What was found so far stands.
  } finally {
    operation.end();
  }
}

const madeLinks = ({ links }: PageReading["groups"][number]): MadeLink[] =>
  links.flatMap(({ href, ...link }) => {
    const url = pageUrl(href);
    return url ? { ...link, url } : [];
  });

const blocksOf = ({ groups }: PageReading): MadeLink[][] =>
  [...groupedBy(groups, ({ block }) => block).values()].map((same) => same.flatMap(madeLinks));

async function tracesOf(
  operation: TabOperation,
  { groups, tags, code: texts, hasFramework }: PageReading,
  { url, requests }: Visited,
  known: KnownCode,
): Promise<Traces | undefined> {
  const drawn = groups.filter(({ drawing }) => drawing);
  if (drawn.length === 0 && tags.length === 0) return undefined;
  const page = withoutFragment(url);
  const isOwnSite = ownSites(requests, page);
  const isOwn = (script: string): boolean => isOwnSite(script) || isFrameworkBuild(script);
  const loaded = new Set(requests.flatMap(({ url, type, finished }) => (type === "Script" && finished ? url : [])));

  const changes = tags.flatMap(({ tag, changes }) => changes.map((change) => ({ ...change, block: tag })));
  const all = [...drawn, ...changes];
  const functions = all.flatMap(({ block, drawing }) =>
    (drawing?.owners ?? []).map(({ code: number }) => ({ number, block, text: texts[number] ?? "" })),
  );
  const stacks = [...changes.map(({ stack }) => stack), ...all.map(({ drawing }) => drawing?.stack ?? "")];
  const scripts = [
    ...stacks.flatMap(framesOf).map(({ script }) => script),
    ...all.flatMap(({ drawing }) => drawing?.island?.script ?? []),
  ].filter(isOwn);
  const positions = await findCode(operation, { functions, scripts }, { page, loaded }, known);
  const code: PageCode = { page, isOwn, hasFramework, texts, positions };

  const mapped = [...scripts, ...[...positions.values()].map(({ script }) => script)].filter(
    (script) => isOwn(script) && loaded.has(script) && known.maps.get(script),
  );
  return {
    maps: Object.fromEntries(mapped.map((script) => [script, known.maps.get(script) ?? ""])),
    links: drawn.flatMap((group) => {
      const { drawing, setter } = group;
      const links = madeLinks(group).map((link) => link.url);
      const trace = drawing && traceOf({ drawing, setter, links }, code);
      return trace ? { ...trace, framework: drawing.framework, links } : [];
    }),
    tags: tags.map(({ tag, changes }) => ({
      tag,
      changes: changes.map(({ stack, drawing }) => {
        const setter = framesOf(stack)[0]?.script;
        return {
          calls: callPlaces(stack, code),
          owner: drawing?.owners && traceOf({ drawing, setter, links: [] }, code),
        };
      }),
    })),
  };
}
