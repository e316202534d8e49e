import { expect, test } from "vitest";
import { namesWayBack } from "../../../src/crawler/policy/return-address.ts";

const PAGE = "https://shop.example/news/1?a=b";
const escaped = encodeURIComponent;
const wayBack = (rest) => namesWayBack(`https://gate.example/${rest}`, [PAGE]);

test.each([
  `?back=${escaped(PAGE)}`,
  `?x=${PAGE}`,
  `?x=${escaped(escaped(PAGE))}`,
  `?x=${Buffer.from(PAGE).toString("base64url")}`,
  `check/${escaped(PAGE)}`,
  `#${PAGE}`,
  `#/consent?return=${escaped(PAGE)}`,
  "?next=/news/1",
  "?next=shop.example/news/1",
  `?client_id=1&redirect_uri=${escaped("https://shop.example/callback")}`,
  `?then=${escaped(`https://gate.example/second?back=${escaped(PAGE)}`)}`,
])("%s names a way back", (rest) => expect(wayBack(rest)).toBe(true));

test.each([
  "",
  "?ref=shop.example",
  `?utm_source=${escaped(PAGE)}`,
  `share?url=${escaped("https://shop.example/other")}`,
  `?back=${escaped("https://elsewhere.example/news/1")}`,
  `?back=${escaped("https://shop.example.evil.example/news/1")}`,
  `sharer/sharer.php?u=${escaped(PAGE)}`,
  `?u=${escaped("https://shop.example/news/1")}`,
  "?next=/dashboard",
  "?back=%E0%A4%A",
])("%j names none", (rest) => expect(wayBack(rest)).toBe(false));
