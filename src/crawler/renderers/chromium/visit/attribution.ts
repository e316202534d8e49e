import { siteOf } from "../../../../cache/hosts.ts";
import type { Metadata } from "../../../../cache/metadata.ts";
import { comparable, pageUrl } from "../../../../cache/url.ts";

type Origins = NonNullable<Metadata["addedBy"]>;
type Frame = Omit<Origins[number], "links">;

const NAMES =
  "jquery(?:[.-]ui|-migrate)?|zepto|cash|react|react-dom|scheduler|preact|vue|angular|zone|svelte|solid|lit|lit-html|lit-element|ember|backbone|knockout|alpine(?:js)?|htmx|turbo|d3|lodash|underscore|handlebars|mootools|prototype|polyfills?|webcomponents|vendors?|chunk-vendors|framework|runtime";
const BUILD =
  "min|slim|esm?|umd|cjs|browser|global|client|prod(?:uction)?|development|bundle|runtime|v?\\d+|(?=\\w*\\d)\\w{6,}";
const LIBRARY = new RegExp(
  `/(?:${NAMES})(?:[.~-](?:${BUILD}))*\\.m?js$|/(?:${NAMES})@|/node_modules/|/wp-includes/js/`,
  "i",
);

/** The frame that the site's developers can do something about: their own first, then any that is no library's. */
export function blamedFrame(frames: Frame[], page: string): Frame | undefined {
  const own = siteOf(new URL(page).hostname);
  const notLibraries = frames.filter(({ script }) => !LIBRARY.test(new URL(script).pathname));
  return notLibraries.find(({ script }) => siteOf(new URL(script).hostname) === own) ?? notLibraries[0] ?? frames[0];
}

/** Reads what `in-page/link-origins.ts` reports. */
export function originsOf(report: string, page: string, baseUrl: string): Origins {
  const byStack = new Map<string, Origins[number] | undefined>();
  const byPlace = new Map<string, Origins[number]>();
  const seen = new Set<string>();

  function originOf(stack: string): Origins[number] | undefined {
    const frames = [...stack.matchAll(/\t(https?:[^\t#]+)[^\t]*\t(\d+)/g)].map(([, script = "", line]) => ({
      script,
      line: Number(line),
    }));
    const frame = blamedFrame(
      frames.filter(({ script }) => URL.canParse(script)),
      page,
    );
    if (!frame) return undefined;
    const key = `${frame.line} ${frame.script}`;
    if (!byPlace.has(key)) byPlace.set(key, { ...frame, links: [] });
    return byPlace.get(key);
  }

  for (const line of report.split("\n")) {
    const [href = ""] = line.split("\t", 1);
    const stack = line.slice(href.length);
    const url = stack && pageUrl(href, baseUrl);
    if (!url || seen.has(comparable(url))) continue;
    if (!byStack.has(stack)) byStack.set(stack, originOf(stack));
    if (byStack.get(stack)?.links.push(url)) seen.add(comparable(url));
  }
  return [...byPlace.values()];
}
