import type { Value } from "../../diff/checks/check.ts";

export interface Change {
  url: string;
  /** docs/audit.md lists the kinds. Later versions may add some. */
  change: string;
  before: Value;
  after: Value;
  /** Where a field changed on one side alone. */
  side?: "source" | "rendered";
  /** For a finding. */
  check?: string;
}
