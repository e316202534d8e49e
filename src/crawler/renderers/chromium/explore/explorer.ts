import { z } from "zod";
import { type Explorer, exploringScript } from "../../../in-page/exploring-script.ts";
import { HANDLE } from "../../../in-page/start-script.ts";
import { newLinksSchema } from "../../browser/visit/scroll.ts";
import type { TabOperation } from "../tab-operation.ts";

const [text, flag, id] = [z.string(), z.boolean(), z.number()];

/** The page could have tampered with our script, so nothing is taken on trust. */
const ANSWERS = {
  awaitsPointer: flag,
  awaitsScrolling: flag,
  isStirred: flag,
  begin: z.void(),
  poll: flag,
  aim: z.object({ x: z.number(), y: z.number(), scrolled: flag, isOpen: flag, label: text }).optional(),
  scroll: flag,
  toTop: z.void(),
  turnBack: flag,
  isBack: flag,
  look: z.object({
    links: newLinksSchema,
    elements: z.array(
      z.object({
        ...{ id, parent: id.optional(), tag: text, floatingText: text.optional() },
        attributes: z.array(z.tuple([text, text])),
      }),
    ),
    controls: z.array(
      z.object({
        ...{ id, label: text, href: text.optional(), isPressable: flag, hearsHover: flag },
        ...{
          isInMenu: flag,
          mayNoticeHover: flag,
          surroundings: text,
          scrolls: flag,
          isCard: flag,
          isOpen: flag,
          submits: flag,
        },
      }),
    ),
    withheld: z.array(z.object({ method: text, url: text })),
    destination: z.object({ url: text, isRoute: flag, hasOnlyGrown: flag, isSamePage: flag }).optional(),
  }),
} satisfies { [Name in keyof Explorer]: z.ZodType<ReturnType<Explorer[Name]>> };

export type Ask = <Name extends keyof Explorer>(
  name: Name,
  ...args: Parameters<Explorer[Name]>
) => Promise<ReturnType<Explorer[Name]>>;

/** Puts the page's half of exploring into it, and resolves with the way to call that. */
export async function openExplorer({ send }: TabOperation): Promise<Ask> {
  async function evaluate(expression: string): Promise<unknown> {
    const { result, exceptionDetails } = await send("Runtime.evaluate", { expression, returnByValue: true });
    if (exceptionDetails) throw new Error(result.description);
    return result.value;
  }
  await evaluate(exploringScript());
  return async (name, ...args) =>
    ANSWERS[name].parse(await evaluate(`${HANDLE}.explorer.${name}(...${JSON.stringify(args)})`)) as never;
}
