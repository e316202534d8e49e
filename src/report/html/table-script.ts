/** Sorts, filters and pages the table. It is written into the report as text, so it can use nothing from outside itself. */
export async function tableScript(step: number): Promise<void> {
  const byId = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;
  const table = byId<HTMLTableElement>("page-table");
  const [filter, check] = [byId<HTMLInputElement>("filter"), byId<HTMLSelectElement>("check")];
  const indexable = byId<HTMLSelectElement>("indexable");
  const body = table.tBodies[0] as HTMLTableSectionElement;
  const packed = document.getElementById("packed");
  // Rows that lie outside the document cost no layout.
  const others = document.createElement("tbody");
  if (packed) {
    const bytes = Uint8Array.from(atob(packed.dataset.rows ?? ""), (sign) => sign.charCodeAt(0));
    others.innerHTML = await new Response(
      new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")),
    ).text();
    packed.remove();
  }
  const rows = [...Array.from(body.rows), ...Array.from(others.rows)].map((row) => ({
    row,
    cells: Array.from(row.cells, ({ textContent }) => (textContent ?? "").toLowerCase()),
    checks: row.dataset.checks?.split(" ") ?? [],
  }));
  let limit = step;

  function show(): void {
    const words = filter.value.toLowerCase().split(/\s+/);
    const matching = rows.filter(
      ({ cells, checks }) =>
        words.every((word) => cells[0]?.includes(word)) &&
        (!check.value || checks.includes(check.value)) &&
        (!indexable.value || cells.at(-1) === indexable.value.toLowerCase()),
    );
    const shown = matching.slice(0, limit).map(({ row }) => Object.assign(row, { hidden: false }));
    body.replaceChildren(...shown);
    byId("shown").textContent =
      `Showing ${shown.length.toLocaleString("en")} of ${matching.length.toLocaleString("en")}. A dash for clicks means that the page was not reached.`;
    byId("more").hidden = shown.length === matching.length;
  }

  const heads = Array.from(table.querySelectorAll("th"));
  for (const [column, head] of heads.entries()) {
    head.addEventListener("click", () => {
      const sign = head.ariaSort === "ascending" ? -1 : 1;
      for (const other of heads) other.ariaSort = other === head ? (sign > 0 ? "ascending" : "descending") : null;
      // Not reached is deeper than any depth, and no count is less than any.
      const number = (text = ""): number => (text === "–" ? (column === 4 ? -1 : 1e9) : Number(text));
      const { compare } = new Intl.Collator("en", { numeric: true });
      const isText = column === 0 || column === heads.length - 1;
      rows.sort(
        ({ cells: a }, { cells: b }) =>
          sign * (isText ? compare(a[column] ?? "", b[column] ?? "") : number(a[column]) - number(b[column])),
      );
      show();
    });
  }
  for (const control of [filter, check, indexable]) control.addEventListener("input", show);
  byId("more").addEventListener("click", () => {
    limit *= 4;
    show();
  });
  document.querySelector(".controls")?.removeAttribute("hidden");
  show();
}
