import { notFoundWords } from "../facts/not-found.ts";
import type { PageCheck } from "./check.ts";
import { quotedWords } from "./phrases.ts";

export const soft404: PageCheck = {
  id: "soft-404",
  severity: "warning",
  title: "A page says that it is not found, with status 200",
  why: "Links to it are dead ends that no link checker sees, and crawlers keep coming back to a page that is not there.",
  fix: "Answer with status 404, and correct the links that lead here. If the page has moved, redirect it.",
  judges: "loading",
  onPage({ metadata: { status }, source, rendered }) {
    const after = notFoundWords(rendered.side, rendered);
    // A page that keeps its title and heading, and is none in the end, was none before.
    const { title, h1 } = source.fields;
    const isSame =
      title === rendered.fields.title &&
      (source.text === rendered.text || (h1.length > 0 && !after && `${h1}` === `${rendered.fields.h1}`));
    const before = isSame ? after : notFoundWords(source.side, source);
    const values = { source: before ?? null, rendered: after ?? null };
    if (before && after) return [{ ...values, message: `The page says ${quotedWords(after)}, with status ${status}.` }];
    if (before) {
      const message = `The source says ${quotedWords(before)}, with status ${status}, and only JavaScript draws another page.`;
      return [{ ...values, message, cause: "in the source", fix: "Send the page's own content in the source." }];
    }
    if (!after) return [];
    const { noindex } = rendered.fields;
    return [
      {
        ...values,
        cause: "when rendered",
        message: `The server answers with status ${status}, and JavaScript then shows ${quotedWords(after)}${noindex ? ", with noindex" : ""}.`,
        fix: `Correct the links that lead here, and have the server answer unknown addresses with status 404 before it sends any of the page.${noindex ? "" : " Where it cannot know, let the script add noindex."}`,
      },
    ];
  },
};
