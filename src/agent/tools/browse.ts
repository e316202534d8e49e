import { z } from "zod";
import { FORMAT_VERSION } from "../../cache/metadata.ts";
import type { Capture } from "../../crawler/renderers/renderer.ts";
import type { Link } from "../../diff/link.ts";
import { pageLinks } from "../../diff/page-diff.ts";
import { whyOneSided } from "../../diff/parts/read-part.ts";
import { RendergapError } from "../../errors.ts";
import { counted } from "../../wording.ts";
import { linkLine } from "./diff-page.ts";
import { refused, withSiteVisits } from "./site-visits.ts";
import { tool } from "./tool.ts";

export const browse = tool({
  name: "browse",
  description: "Open a live page, click or scroll, and see the links that appear",
  guidance: "for what a menu or button hides; `target` is its text. Each call starts afresh",
  input: { url: z.string(), action: z.enum(["read", "click", "scroll"]).optional(), target: z.string().optional() },
  needs: "network",
  run({ url: given, target, action = target ? "click" : "read" }, context) {
    if (action === "click" && !target?.trim())
      throw new RendergapError("usage", "A click needs target: the text of what to click.");
    return withSiteVisits(given, { ...context, acts: true }, async (url, visits) => {
      const capture = await visits.browse(url, { action, target });
      if (typeof capture === "string") throw refused(capture);
      const { afterwards, encoding } = capture;
      if (!afterwards) return `${url} cannot be browsed: ${whyOneSided(capture)}`;
      if (afterwards.refusal)
        throw new RendergapError("refused", `${afterwards.refusal} Use action "read" to see the page's controls.`);

      const linksIn = ({ rendered, finalUrl, baseUrl }: Partial<Capture>): Link[] =>
        pageLinks({
          rendered,
          metadata: {
            formatVersion: FORMAT_VERSION,
            url,
            status: 200,
            headers: [],
            depth: null,
            referrer: null,
            encoding,
            finalUrl,
            baseUrl,
          },
        }).rendered;
      const before = new Set(linksIn(capture).map((link) => link.url));
      const appeared = linksIn(afterwards).filter((link) => !before.has(link.url));
      const destination =
        afterwards.leadsTo ?? (afterwards.finalUrl === capture.finalUrl ? undefined : afterwards.finalUrl);
      const outcome = [
        `${counted(appeared.length, "link")} appeared.`,
        ...appeared.map((link) => linkLine(link, link.url)),
        ...(destination ? [`It leads to ${destination}`] : []),
      ];
      return [...(action === "read" ? [] : outcome), "The accessibility tree:", afterwards.aria].join("\n");
    });
  },
});
