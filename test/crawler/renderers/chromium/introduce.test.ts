import { expect, test } from "vitest";
import { captured, crawled } from "../../../support/crawled.ts";
import { script, typed } from "../../../support/site.ts";

const FIREFOX = "Mozilla/5.0 (Windows NT 10.0; Win64; x64; rv:140.0) Gecko/20100101 Firefox/140.0";
const PAGE = script(`const { platform, language, userAgentData } = navigator;
  const intl = Intl.DateTimeFormat().resolvedOptions().locale;
  fetch("/told", { headers: { told: JSON.stringify({ platform, language, intl, mobile: userAgentData.mobile }) } })`);

/** What the page's request, the request of its script, and `navigator` say. */
async function said(options) {
  const { site } = await captured({ "/": PAGE }, { "/told": typed("text/plain", "") }, options);
  const [page, data] = ["/", "/told"].map((path) => {
    const { headers } = site.to(path)[0];
    const hints = ["sec-ch-ua", "sec-ch-ua-mobile", "sec-ch-ua-platform"].map((name) => headers[name]);
    return { userAgent: headers["user-agent"], accepts: headers["accept-language"], hints };
  });
  expect(data).toEqual(page);
  return { ...page, ...JSON.parse(site.to("/told")[0].headers.told) };
}

test("by default it is an ordinary Chrome in English, whichever driver runs it", async () => {
  const plain = await said({});
  expect(plain).toMatchObject({ accepts: "en-US,en;q=0.9", language: "en-US", intl: "en-US", mobile: false });
  expect(plain.hints[0]).toContain(`"Chromium";v="${/Chrome\/(\d+)\.0\.0\.0 /.exec(plain.userAgent)[1]}"`);
  expect(JSON.stringify(plain)).not.toContain("Headless");
  expect(await said({ profile: "introduced" })).toEqual(plain);
});

test("a phone in another language", async () => {
  expect(await said({ mobile: true, locale: "de_ch" })).toMatchObject({
    ...{ accepts: "de-CH,de;q=0.9", language: "de-CH", intl: "de-CH" },
    ...{ hints: [expect.any(String), "?1", '"Android"'], platform: "Linux armv81", mobile: true },
  });
});

test.each([{}, { profile: "googlebot" }])(
  "Googlebot names no language, unless it is given one: %j",
  async (options) => {
    expect(await said({ ...options, userAgent: "googlebot" })).toMatchObject({ accepts: undefined, language: "en-US" });
    expect((await said({ ...options, userAgent: "googlebot", locale: "fr" })).accepts).toBe("fr");
  },
);

test("another browser's user agent comes without client hints, and a language header sets navigator's too", async () => {
  expect(await said({ userAgent: FIREFOX, header: ["Accept-Language: nl-BE,nl;q=0.8"] })).toMatchObject({
    ...{ hints: [undefined, undefined, undefined], platform: "Win32" },
    ...{ accepts: "nl-BE,nl;q=0.8", language: "nl-BE" },
  });
});

test.each(["german", "de,en", "de\r\nX: 1"])("--locale %j is refused", async (locale) => {
  await expect(crawled("localhost:1", { locale })).rejects.toThrow("--locale must be one language");
});
