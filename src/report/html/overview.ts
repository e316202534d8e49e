import type { Audit } from "../../audit/audit.ts";
import type { Gap } from "../../audit/gap.ts";
import type { ClickDepths } from "../../audit/graph/click-depths.ts";
import type { Site } from "../../audit/site.ts";
import { SEVERITIES } from "../../diff/checks/check.ts";
import { counted, figure } from "../../wording.ts";
import { verdict } from "../verdict.ts";
import type { Addresses } from "./addresses.ts";
import { type Content, html, type Markup } from "./markup.ts";

const KINDS = {
  error: ["kind of error", "kinds of error"],
  warning: ["kind of warning", "kinds of warning"],
  info: ["kind of note", "kinds of note"],
} as const;

export function verdictView(site: Site, gap: Gap, audit: Audit): Markup {
  const answer = verdict(gap, site.pages);
  const [headline, lead] = gap.jsOnlyPages.length > 0 ? [answer.pages, answer.links] : [answer.links, answer.pages];
  return html`<h1>${headline}</h1>${lead && html`<p class="lead">${lead}</p>`}${figuresView(gap, audit)}`;
}

/** What the audit could not see. */
export function gapsView(site: Site, audit: Audit): Content {
  const { openEnds } = site.graph().reach("either");
  const cut = `The crawl did not cover the whole site: ${counted(openEnds, "linked URL was", "linked URLs were")} not visited, or failed.`;
  return listView([...(openEnds > 0 ? [cut] : []), ...audit.gaps]);
}

export const listView = (items: Content[]): Content =>
  items.length > 0 && html`<ul>${items.map((item) => html`<li>${item}</li>`)}</ul>`;

function figuresView({ jsOnlyPages, jsOnlyLinks }: Gap, { pages, groups }: Audit): Markup {
  const tile = (count: number, one: string, many: string, kind: string): Markup =>
    html`<li class="${count > 0 ? kind : ""}"><b>${figure(count)}</b> ${count === 1 ? one : many}</li>`;
  return html`<ul class="tiles">
    ${tile(pages, "page checked", "pages checked", "")}
    ${tile(jsOnlyPages.length, "page needs JavaScript", "pages need JavaScript", "js")}
    ${tile(jsOnlyLinks.length, "link needs JavaScript", "links need JavaScript", "js")}
    ${SEVERITIES.map((severity) => tile(groups.filter((group) => group.severity === severity).length, KINDS[severity][0], KINDS[severity][1], severity))}
  </ul>`;
}

export function openersView({ openers }: ClickDepths, { link, name }: Addresses): Markup | undefined {
  if (openers.length === 0) return undefined;
  const rows = openers.slice(0, 5).map(
    ({ url, text, from, opens, addedBy }) => html`<tr>
      <td>${link(url)}${text && html`<small>“${text.slice(0, 120)}”</small>`}</td>
      <td>${link(from)}${addedBy && html`<small>added by ${name(addedBy.script)}, line ${addedBy.line}</small>`}</td>
      <td class="number"><b>${counted(opens, "page")}</b></td>
    </tr>`,
  );
  return html`<h2 class="first">Where to begin</h2>
    <p>Each of these links exists only with JavaScript. Sent in the source, it would open up the most pages to a crawler without it. Two links may open the same pages.</p>
    <table class="openers"><thead><tr><th>Link to</th><th>On the page</th><th class="number">Opens up</th></tr></thead><tbody>${rows}</tbody></table>`;
}
