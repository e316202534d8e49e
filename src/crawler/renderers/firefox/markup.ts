import { markupWith, openRootsIn, possibleHostsIn } from "../../in-page/markup.ts";
import type { RemoteValue } from "./protocol.ts";

/** Calls a function, apart from the page's scripts, with these nodes. */
export type CallApart = (code: string, nodes: { sharedId: string }[]) => Promise<RemoteValue>;

/** `shadows` is the most hidden kind of shadow root that the page may have. The search for either takes time. */
export async function readMarkup(call: CallApart, shadows: ShadowRootMode | undefined): Promise<string> {
  const withOpen = (roots: string): string => `((roots) => [...roots, ...(${openRootsIn})(roots)])(${roots})`;
  const closed: { sharedId: string }[] = [];
  for (let found: typeof closed | undefined; shadows === "closed" && found?.length !== 0; closed.push(...found)) {
    const hosts = await call(
      `(...found) => (${possibleHostsIn})(${withOpen(found ? "found" : "[document]")})`,
      found ?? [],
    );
    found = ((hosts.type === "array" && hosts.value) || []).flatMap((host) => {
      const sharedId = host.type === "node" && host.value?.shadowRoot?.sharedId;
      return sharedId ? { sharedId } : [];
    });
  }
  const roots = shadows ? `${withOpen("[document, ...closed]")}.slice(1)` : "[]";
  const markup = await call(`(...closed) => (${markupWith})(${roots})`, closed);
  return markup.type === "string" ? markup.value : "";
}
