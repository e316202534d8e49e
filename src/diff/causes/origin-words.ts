// How a cause is put in words. Backticks mark what is code.
import type { Component, Metadata } from "../../cache/metadata.ts";
import type { LinkOrigin } from "../link.ts";
import { fileName, INLINE_SCRIPT, scriptName } from "../script-name.ts";

/** A framework's or a library's own code, which inserts every link of a site. */
const SHARED_CODE =
  /\/(?:_next|_nuxt|_astro|_app\/immutable)\/|\/(?:p?react(?:-dom)?|vue|angular|svelte|jquery|framework|runtime|vendors?|polyfills?|chunk)(?:[.-][\w.-]*)?\.m?js$/i;
/** A build's hash: such a file is minified, and its lines mean nothing. */
const BUNDLED = /[.-](?=[\w-]*\d)[\w-]{8,}\.m?js$|\.min\.js$/;

/** A path for the page's own origin, and else the URL. */
function nearby(url: string, page: string): string {
  const { origin } = new URL(page);
  return url.startsWith(`${origin}/`) ? url.slice(origin.length) : url;
}

function componentName({ name, file, line }: Component, page: string): string | undefined {
  if (!file) return name;
  const isInline = fileName(file) === fileName(page);
  if (isInline) return name ?? INLINE_SCRIPT;
  const place = `${nearby(fileName(file), page)}${line && !BUNDLED.test(fileName(file)) ? `:${line}` : ""}`;
  return name && !place.includes(name) ? `${name} (${place})` : place;
}

/** The component, or else the script where that says more than which framework the site uses. */
export function drawerOf({ component, framework, addedBy }: LinkOrigin, page: string): string | undefined {
  if (component) return componentName(component, page);
  if (!addedBy || framework || SHARED_CODE.test(fileName(addedBy.script))) return undefined;
  if (scriptName(addedBy, page) === INLINE_SCRIPT) return INLINE_SCRIPT;
  return componentName({ file: addedBy.script, line: addedBy.line }, page);
}

export const asCode = (name: string): string => (name === INLINE_SCRIPT ? name : `\`${name}\``);

/** "in `ul.products`, drawn by `Shelf.js:4` from `/api/products`", as far as each is known. */
export function originWords(origin: LinkOrigin, page: string): string {
  const drawer = drawerOf(origin, page);
  const how = [
    drawer && `by ${asCode(drawer)}`,
    origin.dataFrom && `from ${asCode(nearby(fileName(origin.dataFrom), page))}`,
  ].filter(Boolean);
  return [origin.where && `in ${asCode(origin.where)}`, how.length > 0 && `drawn ${how.join(" ")}`]
    .filter(Boolean)
    .join(", ");
}

export type Tag = "robots" | "canonical" | "title" | "description" | "structuredData";

/** The script that changed a tag, where that is known. */
function changerOf({ changedBy, url }: Metadata, tag: Tag): string | undefined {
  const changer = changedBy?.find((one) => one.tag === tag);
  return changer && componentName(changer, url);
}

/** What ends a finding on a tag, and makes each script a cause of its own. */
export function blamed(metadata: Metadata, tag: Tag, message: string): { message: string; cause?: string } {
  const cause = changerOf(metadata, tag);
  return cause ? { cause, message: `${message} It is done by ${asCode(cause)}.` } : { message };
}
