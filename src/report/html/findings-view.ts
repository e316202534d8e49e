import type { Audit, FindingGroup } from "../../audit/audit.ts";
import { counted, figure } from "../../wording.ts";
import type { Addresses } from "./addresses.ts";
import { type Content, html, type Markup } from "./markup.ts";

const MOST_CAUSES = 10;
const MOST_PAGES = 20;
const LABELS = { error: "Error", warning: "Warning", info: "Note" };

export function findingsView({ groups }: Audit, addresses: Addresses): Content {
  if (groups.length === 0) return html`<p>No check found anything.</p>`;
  return groups.map(
    ({ severity, title, check, pages, why, fix, causes }) => html`<article class="finding ${severity}">
      <h3><span class="badge">${LABELS[severity]}</span> ${title} <span class="count">${counted(pages, "page")}</span></h3>
      <p>${why}</p>
      <p><b>To fix it:</b> ${fix}</p>
      <ul class="causes">${causes.slice(0, MOST_CAUSES).map((cause) => causeView(cause, addresses))}</ul>
      <p class="aside">${causes.length > MOST_CAUSES && `And ${counted(causes.length - MOST_CAUSES, "more cause")}. `}Check: <code>${check}</code></p>
    </article>`,
  );
}

function causeView(
  { summary, pages, findings }: FindingGroup["causes"][number],
  { link, within, name }: Addresses,
): Markup {
  const [first] = findings;
  if (first && findings.length === 1) return html`<li>${link(first.url)}: ${within(summary)}</li>`;
  const shown = findings.slice(0, MOST_PAGES);
  const areAlike = findings.every(({ message }) => message === summary);
  const isExample = !areAlike && summary === first?.message;
  return html`<li><details>
    <summary><b>${counted(pages, "page")}</b>${isExample && `, such as ${name(first?.url ?? "")}`}: ${within(summary)}</summary>
    <ul>${shown.map(({ url, message }) => html`<li>${link(url)}${!areAlike && html`<small>${within(message)}</small>`}</li>`)}
    ${findings.length > shown.length && html`<li>and ${figure(findings.length - shown.length)} more</li>`}</ul>
  </details></li>`;
}
