import { counted } from "../../wording.ts";
import type { PageCheck } from "./check.ts";
import { some } from "./phrases.ts";

export const imagesNeedJs: PageCheck = {
  id: "images-need-js",
  severity: "info",
  title: "Images exist only with JavaScript",
  why: "A crawler that runs no JavaScript does not find these images. That matters for content, not for icons.",
  fix: 'Send <img src> in the source, with loading="lazy" in place of a script that loads it.',
  judges: "additions",
  onPage({ source, rendered }) {
    const known = new Set(source.images.flat());
    const urls = [
      ...new Set(
        rendered.images.flatMap((addresses) =>
          addresses.some((address) => known.has(address)) ? [] : addresses.slice(0, 1),
        ),
      ),
    ];
    return urls.length > 0
      ? [
          {
            message: `${counted(urls.length, "image is", "images are")} not in the source: ${some(urls)}.`,
            source: null,
            rendered: urls,
          },
        ]
      : [];
  },
};
