import { wildcards } from "../../cache/parameters.ts";
import { readable } from "../../cache/url.ts";
import { firstLineOf, RendergapError } from "../../errors.ts";

const REGEX_SIGNS = /[\\^([|]|\.[*+]/;

/** Whether a URL matches any of `patterns`. docs/crawling.md explains them. */
export function matcher(patterns: string[], flag: string): (url: string) => boolean {
  const tests = patterns.map((pattern) => ({ regex: regexOf(pattern, flag), isPath: pattern.startsWith("/") }));
  return (url) =>
    tests.length > 0 &&
    [url, readable(url)].some((whole) => {
      const path = whole.slice(whole.indexOf("/", "https://".length));
      return tests.some(({ regex, isPath }) => regex.test(path) || (!isPath && regex.test(whole)));
    });
}

function regexOf(pattern: string, flag: string): RegExp {
  if (!REGEX_SIGNS.test(pattern)) return new RegExp(wildcards(pattern.replace(/^\*+|\*+$/g, "")).replace(/\\\$$/, "$"));
  try {
    return new RegExp(pattern);
  } catch (cause) {
    throw new RendergapError(
      "usage",
      `${flag}: ${firstLineOf(cause)}. Put a backslash before a bracket that is meant as text.`,
      { cause },
    );
  }
}
