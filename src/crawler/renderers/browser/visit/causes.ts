import { siteOfUrl } from "../../../../cache/hosts.ts";
import { groupedBy } from "../../../../grouping.ts";
import type { LinkGroup, PageReading } from "../../../in-page/reading-script.ts";
import { contributions } from "../../causes/contributions.ts";
import { dataOrigins, type MadeLink } from "../../causes/data-origins.ts";
import { TIME_IS_UP } from "../../faults.ts";
import type { Capture } from "../../renderer.ts";
import type { PageOperation } from "../operation.ts";
import type { NotedLink } from "./attribution.ts";
import type { CodeReader } from "./code-reader.ts";
import { tracesOf } from "./code-traces.ts";
import { answeredAmong, readAnswers } from "./data-answers.ts";
import { navigatingElements } from "./handlers.ts";
import type { Learnt } from "./learnt.ts";
import type { LoggedRequest } from "./logged-request.ts";
import { madeLinks, readPage } from "./page-reading.ts";

interface Visited {
  url: string;
  requests: LoggedRequest[];
  links: NotedLink[];
  rendered: string;
  reader: CodeReader;
  /** When the visit stops waiting, on `performance.now()`. What time it has left then is for its screenshot and the like. */
  deadline: number;
}

type Causes = Pick<Capture, "dataFrom" | "traces" | "handlers" | "contributions">;

const TIME = { least: 500, most: 10_000 };

/** Why the page is as it is. It is captured already, so a fault costs only some of the causes. */
export async function findCauses(outer: PageOperation, visited: Visited, learnt: Learnt): Promise<Causes> {
  const { url, requests, links, rendered } = visited;
  const { host } = new URL(url);
  const ownSite = siteOfUrl(url);
  const files = requests.filter(({ type, isStopped }) => /^(?:Script|XHR|Fetch)$/.test(type) && !isStopped);
  const strangers = new Set(files.flatMap((file) => (siteOfUrl(file.url) === ownSite ? [] : file.url)));
  const answered = links.length > 0 || strangers.size > 0 ? answeredAmong(files) : [];

  const causes: Causes = {};
  const operation = outer.withDeadline(
    Math.min(Math.max(visited.deadline - performance.now(), TIME.least), TIME.most),
    TIME_IS_UP,
  );
  try {
    const [reading, answers] = await Promise.all([
      readPage(operation, { allLinks: answered.length > 0, texts: strangers.size > 0 }),
      readAnswers(operation, answered),
    ]);
    if (answers.length > 0 && reading.groups.length > 0)
      causes.dataFrom = dataOrigins(blocksOf(reading), answers, url, learnt.answers);
    if (strangers.size > 0)
      causes.contributions = contributions({
        ...{ host, rendered, links, answers, dataFrom: causes.dataFrom, texts: reading.texts },
        isStranger: (file) => strangers.has(file),
        tags: reading.tags.flatMap(({ tag, changes }) => changes.map(({ stack }) => ({ tag, stack }))),
        askedBy: new Map(files.map((file) => [file.url, file.askedBy?.filter(Boolean) ?? []])),
      });
    causes.traces = await tracesOf(operation, reading, visited, learnt.code);
    causes.handlers = await operation.until(navigatingElements(visited.reader, reading, learnt.handlers));
  } catch {
    // What was found so far stands.
  } finally {
    operation.end();
  }
  return causes;
}

/** Without the links whose address stands in their component's code, since those need no data. */
function blocksOf({ groups, code }: PageReading): MadeLink[][] {
  const unwritten = (group: LinkGroup): MadeLink[] => {
    const text = code[group.drawing?.owners?.[0]?.code ?? -1] ?? "";
    return madeLinks(group).filter(({ url }) => {
      const path = url.slice(url.indexOf("/", "https://".length));
      return !text.includes(`"${path}"`) && !text.includes(`\`${path}\``);
    });
  };
  return [...groupedBy(groups, ({ block }) => block).values()].map((same) => same.flatMap(unwritten));
}
