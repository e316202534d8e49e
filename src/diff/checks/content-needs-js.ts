import { figure } from "../../wording.ts";
import { missingWords } from "../facts/words.ts";
import type { PageCheck } from "./check.ts";

/** A cookie notice or a date is not content: it takes a good share of the page, or nearly all of a short one. */
const matters = (missing: number, share: number): boolean =>
  (missing >= 25 && share >= 0.25) || (missing >= 10 && share >= 0.8);

export const contentNeedsJs: PageCheck = {
  id: "content-needs-js",
  severity: "warning",
  title: "Content exists only with JavaScript",
  why: "A crawler that runs no JavaScript cannot read, index or quote this text.",
  fix: "Render the main content on the server, or when the site is built.",
  judges: "additions",
  onPage({ source, rendered }) {
    const { words } = rendered.fields;
    const missing = source.text === rendered.text ? 0 : missingWords(source.text, rendered.text);
    if (!matters(missing, missing / words)) return [];
    const message = `The source lacks ${Math.floor((100 * missing) / words)}% of the page's words (${figure(missing)} of ${figure(words)}).`;
    return [{ message, source: source.fields.words, rendered: words }];
  },
};
