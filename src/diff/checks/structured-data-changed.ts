import { blamed } from "../causes/origin-words.ts";
import { typesOf } from "../facts/structured-data.ts";
import type { PageCheck } from "./check.ts";
import { missingFrom, some } from "./phrases.ts";

export const structuredDataChanged: PageCheck = {
  id: "structured-data-changed",
  severity: "warning",
  title: "JavaScript changes structured data",
  why: "A crawler that runs no JavaScript gets other facts about the page, or none.",
  fix: "Send the final JSON-LD in the source.",
  onPage({
    metadata,
    source: {
      fields: { structuredData: before },
    },
    rendered: {
      fields: { structuredData: after },
    },
  }) {
    const [gone, come] = [missingFrom(after, before), missingFrom(before, after)];
    if (gone.length + come.length === 0) return [];
    const added = missingFrom(typesOf(before), typesOf(after));
    const removed = missingFrom(typesOf(after), typesOf(before));
    const changes = [
      added.length > 0 && `adds ${some(added, 8)}`,
      removed.length > 0 && `removes ${some(removed, 8)}`,
    ].filter(Boolean);
    const cause =
      changes.join(", and ") ||
      `changes the data of ${some(typesOf([...gone, ...come]), 8) || "an item without a type"}`;
    const { message, cause: script } = blamed(metadata, "structuredData", `In JSON-LD, JavaScript ${cause}.`);
    return [{ cause: script ? `${script} ${cause}` : cause, message, source: gone, rendered: come }];
  },
};
