import type { Component, Metadata } from "../../../cache/metadata.ts";
import { isLinkFile, isRenderer } from "./libraries.ts";
import type { SourceMap } from "./source-map.ts";
import type { Place, Trace, Traces } from "./traces.ts";

/** Undefined if the script has no map that can be used. */
type MapOf = (script: string) => Promise<SourceMap | undefined>;

const DECLARED = /\b(?:function|class|const|let|var)\s+([A-Z]\w*[a-z]\w*)\s*(?:[(<:=]|extends\b)/;
const SINGLE_FILE_COMPONENT = /(?:^|\/)([A-Z][\w.-]*)\.(?:vue|svelte)$/;

const stemOf = (file: string): string => /([^/.]*)[^/]*$/.exec(file)?.[1] ?? "";

/** Turns a page's traces into the site's own components and files. A map is asked for only once it is needed. */
export async function namedCauses(traces: Traces, mapOf: MapOf): Promise<Pick<Metadata, "components" | "changedBy">> {
  const components = await Promise.all(
    traces.links.map(async ({ framework, links, isUnsure, ...trace }) => {
      const component = await componentOf(trace, mapOf);
      return isUnsure && !component?.file?.endsWith(".svelte") ? [] : [{ framework, ...component, links }];
    }),
  );
  const changedBy = await Promise.all(
    traces.tags.map(async ({ tag, changes }) => {
      const [first, ...others] = await Promise.all(
        changes.map(async ({ calls, owner }) => (owner ? componentOf(owner, mapOf) : callerOf(calls, mapOf))),
      );
      // Where several scripts have each had a part, no one of them is the answer.
      return first && others.every((other) => other?.file === first.file) ? [{ tag, ...first }] : [];
    }),
  );
  return { components: components.flat(), changedBy: changedBy.flat() };
}

async function componentOf({ places, host, island }: Trace, mapOf: MapOf): Promise<Component | undefined> {
  // Nuxt draws a client-only component with a function of its own, under the component's name.
  let wrapped: string | undefined;
  for (const place of places) {
    const map = await mapOf(place.script);
    const origin = map?.originOf(place);
    if (!origin && place.unmapped !== "next") return place.unmapped;
    // The call below this one is the component's parent, and no answer.
    if (map && !origin && place.length === undefined) break;
    const inner = map?.originals.find(({ file }) => wrapped && file?.endsWith(`/${wrapped}.client.vue`));
    if (inner) return { name: wrapped, file: inner.file };
    const given = place.unmapped === "next" ? undefined : place.unmapped?.name;
    wrapped ??= given;
    const { file, line, code = "" } = origin ?? {};
    // Below a template on the stack lies the code that started the app.
    const isComponent = place.length !== undefined || !/(?:^|\/)(?:main|index)\.[jt]s$/.test(file ?? "");
    if (!file || !isComponent || isLinkFile(file)) continue;
    const declared = place.length === undefined ? undefined : (DECLARED.exec(code)?.[1] ?? given);
    const name = SINGLE_FILE_COMPONENT.exec(file)?.[1] ?? declared ?? (host?.endsWith(stemOf(file)) ? host : undefined);
    return { name, file, line };
  }
  if (!island) return host ? { name: host } : undefined;
  const { name, script } = island;
  const map = await mapOf(script);
  if (!map?.originals.length) return { name, file: script };
  const files = map.originals.flatMap(({ file }) => file ?? []);
  if (files.length === 0) return undefined;
  return { name, file: files.length === 1 ? files[0] : files.find((file) => stemOf(file) === name) };
}

async function callerOf(calls: Place[], mapOf: MapOf): Promise<Component | undefined> {
  for (const place of calls) {
    const origin = (await mapOf(place.script))?.originOf(place);
    if (!origin && place.unmapped !== "next") return place.unmapped;
    if (origin?.file) return { file: origin.file, line: origin.line };
    if (origin && isRenderer(origin.source)) return undefined;
  }
  return undefined;
}
