import { fileName, INLINE_SCRIPT } from "../script-name.ts";
import type { PageCheck } from "./check.ts";

const NAMES: Record<string, string> = {
  script: "script",
  stylesheet: "style sheet",
  xhr: "data request",
  fetch: "data request",
  document: "frame",
};
const BUILDS_THE_PAGE = /^(?:script|stylesheet|xhr|fetch)$/;

export const failedResource: PageCheck = {
  id: "failed-resource",
  severity: "warning",
  title: "A file that the page asks for fails to load",
  why: "What the file would have added is missing from the rendered page.",
  fix: "Mend the file's address or its server, or stop asking for it.",
  judges: "loading",
  onPage: ({ metadata: { url: page, failedRequests = [] } }) =>
    failedRequests.map(({ url, type, status = 0, error = "" }) => {
      const isInline = type === "script" && url === page;
      const what = isInline ? "A script within the page" : `The ${NAMES[type] ?? type} ${url}`;
      return {
        cause: isInline ? INLINE_SCRIPT : fileName(url),
        severity: BUILDS_THE_PAGE.test(type) ? undefined : "info",
        message: `${what} ${status >= 400 ? `answers with status ${status}` : `did not load (${error.replace("net::", "")})`}.`,
        source: null,
        rendered: url,
      };
    }),
};
