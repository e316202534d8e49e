import { expect, test } from "vitest";
import { hostByHost } from "../../../src/crawler/frontier/host-by-host.ts";
import { gate } from "../../support/site.ts";

test("only a few of a host's URLs are begun at once, and a stuck host holds up no other", async () => {
  const of = (host) => Array.from({ length: 500 }, (_, i) => ({ url: `https://${host}/${i}` }));
  const [stuck, others] = [gate(), gate()];
  const begun = { slow: 0, quick: 0 };
  const done = hostByHost([...of("slow"), ...of("quick")], 4, new AbortController().signal, async ({ url }) => {
    const { host } = new URL(url);
    if (++begun[host] === 500 && host === "quick") others.open();
    if (host === "slow") await stuck.opened;
  });
  await others.opened;
  expect(begun.slow).toBe(8);
  stuck.open();
  await done;
  expect(begun.slow).toBe(500);
});
