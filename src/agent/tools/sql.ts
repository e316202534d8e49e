import { z } from "zod";
import { TABLES } from "../../report/sql/schema.ts";
import { sql } from "../../report/sql/sql.ts";
import { counted } from "../../wording.ts";
import { tool } from "./tool.ts";

const SCHEMA = Object.entries({
  ...TABLES,
  findings: TABLES.findings.map((name) => name.replace(/^check$/, "check_id")),
})
  .map(([table, columns]) => `${table}(${columns.join(",")})`)
  .join(", ");

export const sqlTool = tool({
  name: "sql",
  description: "A read-only SQLite query",
  guidance:
    "to count and rank, on pages(url,status,source_depth,rendered_depth,needs_js,needs_interaction,js_only_links,rendered_title,indexable,not_indexable_reason), links(page,url,text,js_only,after_interaction,block,data_from,component_file), findings(url,check_id,severity,message), headers(url,name,value)",
  fullGuidance: `to count and rank, on ${SCHEMA}. True is 1 and false is 0`,
  input: { query: z.string() },
  async run({ query }, { place, domain }) {
    const { columns, rows } = await sql(query, domain, place);
    return [`${counted(rows.length, "row")} of ${columns.join(", ")}`, ...rows.map((row) => JSON.stringify(row))].join(
      "\n",
    );
  },
});
