import { counted } from "../../wording.ts";
import type { Observation, PageCheck } from "./check.ts";
import { some } from "./phrases.ts";
import { sharedLinks } from "./shared-links.ts";

const verb = (wasFollowed: boolean, what: string): string =>
  wasFollowed ? `adds nofollow to ${what}` : `removes nofollow from ${what}`;
const state = (followed: boolean): string => (followed ? "follow" : "nofollow");

export const nofollowChanged: PageCheck = {
  id: "nofollow-changed",
  severity: "warning",
  title: "JavaScript changes nofollow",
  why: "Whether these links are to be followed depends on whether the crawler runs JavaScript.",
  fix: "Set rel and the robots tag in the source, and let no script change them.",
  onPage(page) {
    const changed = sharedLinks(page).flatMap(([before, after]) => (before.followed === after.followed ? [] : before));
    const observations = [true, false].flatMap((was): Observation[] => {
      const urls = changed.filter(({ followed }) => followed === was).map(({ url }) => url);
      const as = (followed: boolean): string[] => urls.map((url) => `${state(followed)}: ${url}`);
      const message = `JavaScript ${verb(was, counted(urls.length, "link"))}: ${some(urls)}.`;
      return urls.length > 0 ? [{ cause: verb(was, "links"), message, source: as(was), rendered: as(!was) }] : [];
    });
    const was = !page.source.fields.nofollow;
    if (was !== page.rendered.fields.nofollow) return observations;
    const cause = verb(was, "the robots tag");
    return [
      ...observations,
      { cause, message: `JavaScript ${cause}, and so for every link.`, source: state(was), rendered: state(!was) },
    ];
  },
};
