// What a page tells crawlers through its headers, and the words that headers and meta tags share.
import { type HeaderList, headerValues } from "../../cache/headers.ts";

const TAKES_A_VALUE = /^(?:max-[a-z-]+|unavailable_after)$/;

/** The words of a robots tag, such as `noindex`. The `none` in `max-image-preview: none` is not one. */
export function robotsWords(content: string): string[] {
  const words = content
    .toLowerCase()
    .replace(/(?<![\w-])[\w-]+\s*:\s*[\w-]+/g, "")
    .split(/[\s,;]+/);
  return words.flatMap((word) => (word === "none" ? ["noindex", "nofollow"] : word));
}

/** Those of `X-Robots-Tag` that are meant for every crawler, or for this one. */
export function headerRobotsWords(headers: HeaderList, crawler = "googlebot"): string[] {
  return headerValues(headers, "x-robots-tag").flatMap((value) => {
    let applies = true;
    return value.split(",").flatMap((part) => {
      const [, name, rest = ""] = /^\s*([a-z][\w-]*)\s*:(.*)/.exec(part.toLowerCase()) ?? [];
      const namesCrawler = name !== undefined && !TAKES_A_VALUE.test(name);
      if (namesCrawler) applies = name === crawler;
      return applies ? robotsWords(namesCrawler ? rest : part) : [];
    });
  });
}

/** Google takes a canonical with one of these for no canonical. */
export const VARIANT_ATTRIBUTES = ["hreflang", "lang", "media", "type"];

export interface HeaderLink {
  url: string;
  rel: string;
  hreflang: string | undefined;
  type: string | undefined;
  /** The first of the attributes that make it a link to another version of the page. */
  variant?: string;
}

export function headerLinks(headers: HeaderList, base: string): HeaderLink[] {
  const all = headerValues(headers, "link").join();
  return [...all.matchAll(/<([^<>]*)>((?:[^<"]|"[^"]*")*)/g)].map(([, href = "", parameters = ""]) => {
    const parameter = (name: string): string | undefined =>
      new RegExp(`;\\s*${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|([^\\s;,]*))`, "i").exec(parameters)?.slice(1).join("");
    return {
      url: URL.parse(href, base)?.href ?? href,
      rel: parameter("rel") ?? "",
      hreflang: parameter("hreflang"),
      type: parameter("type"),
      variant: VARIANT_ATTRIBUTES.find((name) => parameter(name) !== undefined),
    };
  });
}
