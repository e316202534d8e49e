// Anyone can put a link on a page, and point its host at any address.
import type { LookupAddress } from "node:dns";
import { lookup } from "node:dns/promises";
import type { LookupFunction } from "node:net";
import { anyInLocalNetwork } from "../renderers/browser/local-network.ts";

/** Names that only a private network has. A proxy may know them where this machine does not. */
const PRIVATE_NAME = /^[^.:]+\.?$|\.(?:localhost|local|localdomain|internal|lan|home\.arpa)\.?$/;
/** Where cloud machines are told their own keys. No site lies there. */
const LINK_LOCAL = /^(?:(?:::ffff:)?169\.254\.|::ffff:a9fe:|fe[89ab].:|fd00:ec2:)/i;

/** `nowhere`: the name has no address, or none was found. `machine`: not to be asked for any site. */
export type Network = "public" | "private" | "machine" | "nowhere";

export interface HostAddresses {
  networkOf(url: string): Promise<Network>;
  /** For connections: the addresses that were judged, so that a name cannot change its own afterwards. */
  lookUp: LookupFunction;
}

export function hostAddresses(): HostAddresses {
  const known = new Map<string, Promise<LookupAddress[]>>();
  function addressesOf(name: string): Promise<LookupAddress[]> {
    const found = known.get(name) ?? lookup(name.endsWith(".localhost") ? "localhost" : name, { all: true });
    known.set(name, found);
    return found;
  }
  return {
    async networkOf(url) {
      const name = new URL(url).hostname.replace(/^\[|\]$/g, "");
      return networkOf(name, await addressesOf(name).catch(() => []));
    },
    lookUp(name, _, answer) {
      addressesOf(name).then(
        (addresses) => answer(null, addresses),
        (error) => answer(error, []),
      );
    },
  };
}

export async function networkOf(name: string, addresses: LookupAddress[]): Promise<Network> {
  if (addresses.some(({ address }) => LINK_LOCAL.test(address))) return "machine";
  // `::` reaches this machine, as `::1` does.
  const urls = addresses.map(({ address, family }) =>
    family === 6 ? new URL(`http://[${address === "::" ? "::1" : address}]`) : new URL(`http://${address}`),
  );
  const areLocal = await Promise.all(urls.map((url) => anyInLocalNetwork([url])));
  if (PRIVATE_NAME.test(name) || areLocal.includes(true)) return "private";
  return addresses.length > 0 ? "public" : "nowhere";
}
