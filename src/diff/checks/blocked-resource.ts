import { fileName } from "../script-name.ts";
import type { PageCheck } from "./check.ts";

export const blockedResource: PageCheck = {
  id: "blocked-resource",
  severity: "warning",
  title: "robots.txt keeps Googlebot from a script or data",
  why: "Google renders the page without the blocked file, and so without whatever that file adds.",
  fix: "If the page needs the file, allow it in the robots.txt of the file's host.",
  judges: "loading",
  onPage({ metadata: { resources = [] }, diff, source, rendered }) {
    const isChanged =
      diff.jsOnly.length > 0 ||
      source.text !== rendered.text ||
      JSON.stringify(source.fields) !== JSON.stringify(rendered.fields);
    const aside = isChanged ? "" : " JavaScript changes no text, link or tag here, so it may not matter.";
    return resources
      .filter(({ disallowed }) => disallowed)
      .map(({ url, type }) => ({
        cause: fileName(url),
        severity: isChanged ? undefined : "info",
        message: `robots.txt keeps Googlebot from the ${type === "script" ? "script" : "data at"} ${url}.${aside}`,
        source: null,
        rendered: url,
      }));
  },
};
