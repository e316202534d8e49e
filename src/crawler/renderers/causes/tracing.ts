// From what a page tells of its code to the places that may be the site's own, and what each says without a source map.
import type { Component } from "../../../cache/metadata.ts";
import type { Drawing } from "../../in-page/drawings.ts";
import {
  isBundle,
  isLibraryComponent,
  isLibraryScript,
  isRenderer,
  isRouteChunk,
  isStreamingFunction,
  isVendorScript,
} from "./libraries.ts";
import { type Frame, framesOf, type Position } from "./stack.ts";
import type { Place, Trace } from "./traces.ts";

export interface PageCode {
  /** The page's address, which is also that of its inline scripts. */
  page: string;
  isOwn(script: string): boolean;
  hasFramework: boolean;
  /** The scripts in which a framework was seen to draw links. */
  frameworks: Set<string | undefined>;
  /** By their numbers: the text of the page's functions, and where those lie that could be found. */
  texts: string[];
  positions: Map<number, Position>;
}

interface Drawn {
  drawing: Drawing;
  /** The script that holds the framework. */
  setter?: string;
  links: string[];
}

/** A template makes its elements through a few calls. Whatever lies deeper on the stack is another component. */
const TEMPLATE_FRAMES = 8;
/** Svelte's runtime takes at most two of them. */
const SVELTE_FRAMES = 3;
const SETTER_FRAMES = 12;
/** A line that reaches further is a minified one. */
const LONGEST_LINE = 200;

const positionOf = ({ script, line, column }: Position): Position => ({ script, line, column });

/** Minifiers leave names of up to three characters, and a function without one takes its property's, such as `children`. */
const tellingName = (name = ""): string | undefined =>
  /^(?=[A-Z]|[a-z]+-)[\w.-]{4,80}$/.test(name) && /[a-z]{2}/.test(name) && name !== "Component" ? name : undefined;

/** Undefined if the links are a stranger's, such as those of a widget that brings its own React. */
export function traceOf(drawn: Drawn, code: PageCode): Trace | undefined {
  const { owners, stack = "", host, island } = drawn.drawing;
  const places = owners ? ownerPlaces(drawn, code) : templatePlaces(framesOf(stack), drawn.drawing);
  const own = places.filter(({ script }) => code.isOwn(script));
  if (island) return { island, places: own.map((place) => ({ ...place, unmapped: "next" })) };
  if (own.length === 0 && !code.isOwn(drawn.setter ?? "")) return undefined;
  return { places: own, host: host && !isLibraryComponent(host) ? host : undefined };
}

/**
 * Without a map, a kit's menu looks like the site's own. But a kit is handed its addresses, so the component to name is
 * the first that is not.
 */
function ownerPlaces({ drawing, setter, links }: Drawn, { texts, positions, page }: PageCode): Place[] {
  const places: Place[] = [];
  let { passes } = drawing;
  for (const owner of drawing.owners ?? []) {
    const [position, text = ""] = [positions.get(owner.code), texts[owner.code]];
    if (!position) break;
    const { script } = position;
    const namesLink = links.some((link) => namesPath(text, link));
    // Elements that come from the server have a framework's router as their owner, which writes no such prop.
    const isMaker = namesLink || !drawing.passes || (!!passes && writesProp(text, passes));
    const isForeign = isVendorScript(script) || isLibraryComponent(owner.name ?? "");
    const name = tellingName(owner.name);
    const file = script !== page && (namesLink || script !== setter) ? script : undefined;
    const isPassedOver = isForeign || (owner.prop !== undefined && !namesLink);
    const isSure = links.length > 0 ? isMaker : isRouteChunk(script);
    const answer = isSure && (name || file) ? { name, file } : undefined;
    places.push({ ...position, length: text.length, unmapped: isPassedOver ? "next" : answer });
    passes = owner.prop;
  }
  return places;
}

const writesProp = (text: string, prop: string): boolean =>
  [`{${prop}:`, `,${prop}:`, ` ${prop}:`, `"${prop}":`].some((written) => text.includes(written));

/** Whether the code has the link's path, or the folder that it lies in, at the start of a string. */
function namesPath(text: string, link: string): boolean {
  const path = URL.parse(link)?.pathname ?? "";
  const starts = [path, /^\/[^/]+\//.exec(path)?.[0] ?? path].filter((start) => start.length > 2);
  return starts.some((start) => ['"', "'", "`"].some((quote) => text.includes(quote + start)));
}

const templatePlaces = (frames: Frame[], { framework }: Drawing): Place[] =>
  frames.slice(0, TEMPLATE_FRAMES).map((frame, i) => ({
    ...positionOf(frame),
    unmapped:
      framework !== "angular" && i < SVELTE_FRAMES && isRouteChunk(frame.script) ? { file: frame.script } : "next",
  }));

/** The calls that changed a tag. On a page with a framework, a bundle without a map may be the framework's setter. */
export function callPlaces(stack: string, { page, isOwn, hasFramework, frameworks }: PageCode): Place[] {
  const frames = framesOf(stack).slice(0, SETTER_FRAMES);
  if (frames.some(({ name }) => isStreamingFunction(name))) return [];
  return frames.map((frame) => {
    const { script, line, column } = frame;
    const position = positionOf(frame);
    const isMinified = column > LONGEST_LINE || /\.min\.m?js/.test(script) || (script !== page && isBundle(script));
    const answer: Component = { file: script, line: isMinified ? undefined : line };
    if (script === page) return { ...position, unmapped: answer };
    if (isLibraryScript(script))
      return { ...position, unmapped: isRenderer(script) || (hasFramework && isBundle(script)) ? undefined : "next" };
    const mayBeFramework =
      frameworks.has(script) || (hasFramework && isOwn(script) && isBundle(script) && !isRouteChunk(script));
    return { ...position, unmapped: mayBeFramework ? undefined : answer };
  });
}
