import { withoutFragment } from "../../../../cache/url.ts";
import type { PageReading } from "../../../in-page/reading-script.ts";
import { isFrameworkBuild } from "../../causes/libraries.ts";
import { framesOf } from "../../causes/stack.ts";
import type { Traces } from "../../causes/traces.ts";
import { callPlaces, type PageCode, traceOf } from "../../causes/tracing.ts";
import type { PageOperation } from "../operation.ts";
import { findCode, type KnownCode } from "./code-positions.ts";
import type { CodeReader } from "./code-reader.ts";
import type { LoggedRequest } from "./logged-request.ts";
import { ownSites } from "./own-data.ts";
import { madeLinks } from "./page-reading.ts";

/** Where in the page's scripts its links were drawn and its tags changed. */
export async function tracesOf(
  operation: PageOperation,
  { groups, tags, code: texts, hasFramework }: PageReading,
  { url, requests, reader }: { url: string; requests: LoggedRequest[]; reader: CodeReader },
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
  const positions = await findCode(operation, { functions, scripts }, { page, loaded, reader }, known);
  const frameworks = new Set(drawn.flatMap(({ drawing, setter }) => (drawing?.owners ? setter : [])));
  const code: PageCode = { page, isOwn, hasFramework, frameworks, texts, positions };

  const mapped = [...scripts, ...[...positions.values()].map(({ script }) => script)].filter(
    (script) => isOwn(script) && loaded.has(script) && known.maps.get(script),
  );
  return {
    maps: Object.fromEntries(mapped.map((script) => [script, known.maps.get(script) ?? ""])),
    links: drawn.flatMap((group) => {
      const { drawing, setter } = group;
      const links = madeLinks(group).map((link) => link.url);
      const trace = drawing && traceOf({ drawing, setter, links }, code);
      const isUnsure = drawing?.isUnsure && !drawn.some((other) => other.setter === setter && !other.drawing?.isUnsure);
      return trace ? { ...trace, framework: drawing.framework, isUnsure, links } : [];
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
