import { hrefOf, textOf } from "../../html/links.ts";
import { collapse, readShown } from "../../html/shown-text.ts";
import { resolved, type Side } from "../../html/side.ts";
import { attribute, type Element } from "../../html/tree.ts";

const LANDMARKS: Record<string, string> = {
  header: "header",
  nav: "navigation",
  main: "main",
  aside: "aside",
  footer: "footer",
  form: "form",
  search: "search",
  dialog: "dialog",
};
const ROLES = /^(?:banner|navigation|main|complementary|contentinfo|search|region|form|dialog)$/;

const landmarkOf = (element: Element): string | undefined =>
  ROLES.exec(attribute(element, "role") ?? "")?.[0] ?? LANDMARKS[element.tagName];

/** Landmarks, headings and links, one to a line. A link within the site is given by its path, and each target once. */
export function outlineOf(side: Side, url: string): string {
  const { origin } = new URL(url);
  const lines: string[] = [];
  const seen = new Set([url]);
  let depth = 0;
  const add = (line: string): void => void lines.push(`${"  ".repeat(Math.min(depth, 10))}${line}`);
  readShown(side.tree, side.scripting, {
    text() {},
    enter(element) {
      const landmark = landmarkOf(element);
      const level = /^h([1-6])$/.exec(element.tagName)?.[1];
      const href = hrefOf(element);
      const target = href === undefined ? "" : resolved(href, side).replace(/#(?![/!]).*/, "");
      if (landmark) {
        add(`<${collapse(`${landmark} ${attribute(element, "aria-label") ?? ""}`)}>`);
        depth++;
      }
      if (level) add(`${"#".repeat(Number(level))} ${textOf(element, side.scripting)}`);
      if (!/^https?:/.test(target) || seen.has(target)) return;
      seen.add(target);
      add(
        `[${textOf(element, side.scripting)}](${target.startsWith(`${origin}/`) ? target.slice(origin.length) : target})`,
      );
    },
    leave(element) {
      if (landmarkOf(element)) depth--;
    },
  });
  return lines.join("\n");
}
