import { LIMITS } from "../../../../limits.ts";
import { type Inspection, inspectDocument } from "../../../in-page/inspect-document.ts";
import { PageFault } from "../../faults.ts";
import type { PageOperation } from "../operation.ts";

export interface Dom extends Pick<Inspection, "finalUrl" | "baseUrl" | "encoding" | "isParsing"> {
  rendered: string;
}

export async function readDom(operation: PageOperation): Promise<Dom> {
  const evaluate = await operation.isolatedEvaluator();
  async function inspect(hasShadows: boolean): Promise<Omit<Inspection, "elements" | "nesting">> {
    const { elements, nesting, ...found } = (await evaluate(`(${inspectDocument})(${hasShadows})`)) as Inspection;
    const past = (limit: number): string => `the limit of ${limit.toLocaleString("en")}.`;
    if (elements > LIMITS.elements)
      throw new PageFault("too-many-elements", `The DOM has more elements than ${past(LIMITS.elements)}`);
    if (nesting > LIMITS.nesting)
      throw new PageFault("too-deep", `The DOM nests elements deeper than ${past(LIMITS.nesting)}`);
    return found;
  }

  const light = await inspect(false);
  const outerHTML = await operation.markup();
  const { repairs, ...place } = outerHTML.includes("shadowrootmode") ? await inspect(true) : light;
  const rendered = repairs.reduce((html, [written, repaired]) => html.replaceAll(written, () => repaired), outerHTML);
  return { ...place, rendered };
}
