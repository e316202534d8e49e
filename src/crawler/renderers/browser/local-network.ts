// A public page may not reach the local network. A browser cannot tell where a document came from that we hand back to
// it, so all pages are kept out, except in a crawl of a site that lies in the local network itself.
import { lookup } from "node:dns/promises";
import { BlockList } from "node:net";

const HOSTS_LOOKED_UP = 20;
const LOCAL = new BlockList();
for (const range of "0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12 192.168.0.0/16 198.18.0.0/15 ::1/128 fc00::/7 fe80::/10".split(
  " ",
)) {
  const [address = "", bits] = range.split("/");
  LOCAL.addSubnet(address, Number(bits), address.includes(":") ? "ipv6" : "ipv4");
}

export async function anyInLocalNetwork(urls: URL[]): Promise<boolean> {
  const hosts = [...new Set(urls.map(({ hostname }) => hostname.replace(/^\[|\]$/g, "")))];
  if (hosts.some((host) => /(?:^|\.)local(?:host)?\.?$/.test(host))) return true;
  const found = await Promise.all(
    hosts.slice(0, HOSTS_LOOKED_UP).map((host) => lookup(host, { all: true }).catch(() => [])),
  );
  return found.flat().some(({ address, family }) => LOCAL.check(address, family === 6 ? "ipv6" : "ipv4"));
}
