import { expect, test } from "vitest";
import { typedPageUrl } from "../../src/cache/url.ts";

test.each([
  ["example.com", "https://example.com/"],
  [" Example.com/A/?b=2&a=1#top ", "https://example.com/A/?b=2&a=1"],
  ["example.com:8443/x", "https://example.com:8443/x"],
  ["localhost:3000", "http://localhost:3000/"],
  ["127.0.0.1:81/#/route", "http://127.0.0.1:81/#/route"],
  ["https://user:secret@example.com/", "https://example.com/"],
  ["bücher.example", "https://xn--bcher-kva.example/"],
])("%s is %s", (typed, url) => expect(typedPageUrl(typed)).toBe(url));

test.each([
  "",
  "not a url",
  "/path",
  "ftp://example.com",
  "file:///etc/hosts",
  "javascript:alert(1)",
  "https//example.com",
  "http://",
])("%j is refused", (typed) => expect(() => typedPageUrl(typed)).toThrow(/is not a/));

test("a URL past the limit is refused", () => {
  expect(() => typedPageUrl(`https://example.com/${"x".repeat(20_000)}`)).toThrow(/longer than the limit/);
});
