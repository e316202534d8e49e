// The protocol shows nothing of a function but its text. So that is looked for in the page's scripts, and a name within
// it cannot be followed.
import { header } from "../../../../cache/headers.ts";
import { withoutFragment } from "../../../../cache/url.ts";
import { sourceText } from "../../../../diff/sides.ts";
import type { CodeReader } from "../../browser/visit/code-reader.ts";
import type { Requests } from "../../browser/visit/request-log.ts";
import type { Position } from "../../causes/stack.ts";
import type { Visit } from "../../renderer.ts";
import type { TabOperation } from "../tab-operation.ts";

interface Script {
  script: string;
  code: string;
}

const MAP_COMMENT = /\/\/[#@] ?sourceMappingURL=([^\s'"`]+)[^\S\n]*$/gm;
/** What comes before the parameters of a function or a method. */
const HEAD = /^(?:async\s+)?(?:function\b[\s*]*[\w$]*|[\w$]+)\s*(?=\()/;

export const codeReader = ({ bodyOf }: TabOperation, requests: Requests, { url, capture }: Visit): CodeReader => ({
  async locate(functions) {
    const loaded = requests.resources().filter(({ type, finished }) => type === "Script" && finished);
    const scripts = await Promise.all(
      loaded.map(async ({ id, url: script, answerHeaders = {} }) => {
        const code = `${await bodyOf(id).catch(() => "")}`;
        const headers = Object.entries(answerHeaders);
        const inComment = [...code.matchAll(MAP_COMMENT)].at(-1)?.[1];
        return { script, code, map: header(headers, "sourcemap") ?? header(headers, "x-sourcemap") ?? inComment };
      }),
    );
    const page = {
      script: withoutFragment(url),
      code: sourceText({ url, ...capture }, capture.body ?? Buffer.alloc(0)),
    };
    return {
      maps: scripts.flatMap(({ script, map }) => (map ? { script, map } : [])),
      positions: functions.map(({ text }) => positionOf(text, [page, ...scripts])),
    };
  },
  handler: async ({ text }) => ({ text, lookUp: async () => undefined, enclosed: async () => undefined }),
});

/** Undefined unless the text stands in just one place. */
export function positionOf(text: string, scripts: Script[]): Position | undefined {
  const [{ script, code } = { script: "", code: "" }, ...others] = scripts.filter(({ code }) => code.includes(text));
  const at = code.indexOf(text);
  if (!text || at < 0 || others.length > 0 || code.includes(text, at + 1)) return undefined;
  const before = code.slice(0, at + (HEAD.exec(text)?.[0].length ?? 0)).split(/\r\n?|[\n\u2028\u2029]/);
  return { script, line: before.length, column: before.at(-1)?.length ?? 0 };
}
