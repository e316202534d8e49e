/** Reasoning that a model writes before its answer. */
export const withoutThinking = (text: string): string => text.replace(/^\s*<think>[\s\S]*?(?:<\/think>\s*|$)/, "");

/** The JSON objects in a model's prose or code fences, outermost only. */
export function objectsIn(text: string): { value: Record<string, unknown>; index: number }[] {
  const found: { value: Record<string, unknown>; index: number }[] = [];
  let depth = 0;
  let index = 0;
  const tokens = /"(?:[^"\\]|\\.)*"|[{}]/gs;
  for (tokens.lastIndex = text.indexOf("{"); text.includes("{"); ) {
    const match = tokens.exec(text);
    if (!match) break;
    if (match[0] === "{" && depth++ === 0) index = match.index;
    if (match[0] !== "}" || --depth > 0) continue;
    try {
      // Small models break lines within strings, and leave commas trailing.
      const mended = text
        .slice(index, tokens.lastIndex)
        .replace(/"(?:[^"\\]|\\.)*"|,(?=\s*[}\]])/gs, (piece) => (piece === "," ? "" : piece.replaceAll("\n", "\\n")));
      found.push({ value: JSON.parse(mended), index });
    } catch {
      // Braces in prose.
    }
    // Quotation marks in the prose between objects begin no string.
    tokens.lastIndex = text.indexOf("{", tokens.lastIndex);
    if (tokens.lastIndex < 0) break;
  }
  return found;
}
