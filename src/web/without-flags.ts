// The library's messages advise the command line's flags. The app has a form instead.
import { flagOf } from "../cache/settings.ts";
import { COLUMN_LABEL, FIELDS, SITEMAP_LABEL } from "./crawl-form/fields.ts";

const LABELS = new Map([
  ...FIELDS.map(({ name, label }) => [flagOf(name), label] as const),
  ["--column", COLUMN_LABEL],
]);

/** Where a label in the flag's place would not make a sentence. */
const PHRASES: [RegExp, string][] = [
  [/without --no-render/g, "with “Run JavaScript”"],
  [/--no-render uses none\. Leave one of them out/g, "“Run JavaScript” is off. Change one of them"],
  [/(?:use|with) --sitemap(?: with its)? URL/g, `fill in “${SITEMAP_LABEL}”`],
  [/Use --refresh to capture them again, or --again.*/g, "To keep the two apart, crawl again from the start."],
  [/To sign in with it, run: .*/g, "Use “Sign in” in the form to sign in with it."],
  [/(?:Install one with|Name another with --browser, or run): .*/g, "Install Google Chrome, and try again."],
  [/(?:Use|RENDERGAP_BROWSER asks .* add) --browser chromium/g, "Choose chromium as the “Browser”"],
  [/ \(on Debian: [^)]*\), or give --browser its path/g, ", and try again"],
  [/, or run: rendergap .*/g, "."],
  [/, or name (?:another model|a server of your own) with --[\w-]+/g, ""],
];

/** Not within a URL or a class name. */
const FLAG = /(?<=^|[\s(])--[a-z][a-z-]*[a-z](?![\w-])/g;
const COMMAND = /(?:: |")rendergap [a-z]/;

/** `message` with the form's label for each flag, and without the sentences whose advice takes a terminal. */
export function withoutFlags(message: string): string {
  const labelled = PHRASES.reduce((text, [phrase, instead]) => text.replace(phrase, instead), message).replace(
    FLAG,
    (flag) => (LABELS.has(flag) ? `“${LABELS.get(flag)}”` : flag),
  );
  const [cause = "", ...others] = labelled.split(/(?<=\.) (?=[A-Z“-])/);
  const kept = others.filter((sentence) => sentence.search(FLAG) < 0 && !COMMAND.test(sentence));
  return [cause.replace(FLAG, (flag) => `The setting “${flag.slice(2)}”`), ...kept].join(" ");
}

export const withPlainGaps = <T extends { gaps: string[] }>(result: T): T => ({
  ...result,
  gaps: result.gaps.map(withoutFlags),
});
