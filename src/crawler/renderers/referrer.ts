/** The Referer header, by a browser's usual policy, `strict-origin-when-cross-origin`. */
export function referrerFor(to: URL, { origin, protocol, pathname, search }: URL): string {
  if (to.origin === origin) return origin + pathname + search;
  return protocol === "https:" && to.protocol === "http:" ? "" : `${origin}/`;
}
