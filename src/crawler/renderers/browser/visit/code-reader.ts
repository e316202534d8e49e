import type { PageFunction } from "../../causes/handler-navigation.ts";
import type { Position } from "../../causes/stack.ts";

/** A function of the page, by the number that the page's reading has given it. */
export interface NumberedFunction {
  number: number;
  text: string;
}

/** What a browser can tell of a page's code. None of that is ever called. */
export interface CodeReader {
  /** Where each function's parameters begin, if that can be told, and what the scripts name as their source maps. */
  locate(
    functions: NumberedFunction[],
  ): Promise<{ positions: (Position | undefined)[]; maps: { script: string; map: string }[] }>;
  handler(handler: NumberedFunction): Promise<PageFunction>;
}

/** A bound function, such as a method of a Vue or React class, shows no code of its own. */
export const isBound = (text: string): boolean => /^function ?\(\) \{\s+\[native code\]\s+\}$/.test(text);
