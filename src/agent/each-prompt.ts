import { existsSync } from "node:fs";
import { readUserFile, textOf } from "../crawler/input/user-file.ts";
import { RendergapError } from "../errors.ts";
import { packageFile } from "../package-files.ts";

const EXAMPLES = ["faq", "without-js"];

/** `given` is an example's name, a file, or the prompt itself. A first line of `Columns: …` names its columns. */
export function promptOf(given: string, warn: (message: string) => void): { text: string; columns: string[] } {
  const file = EXAMPLES.includes(given) ? packageFile(`prompts/${given}.md`) : given;
  // A mistyped path must not be sent to the model as the prompt.
  const isFile = existsSync(file) || /^\S+\.(?:md|txt|rtf|docx)$/i.test(file);
  const { text, guessed } = isFile ? textOf(readUserFile(file)) : { text: given, guessed: false };
  if (isFile && /^(?:\{\\rtf|PK)/.test(text))
    throw new RendergapError("usage", `${file} is not plain text. Save it as a .txt file.`);
  if (guessed) warn(`${file} is not UTF-8, and was read as windows-1252.`);
  const [, columns, rest = ""] =
    /^(?:columns:(.*)\n)?([\s\S]*)$/i.exec(
      text
        .replace(/[^\S\n]+$/gm, "")
        .trim()
        .normalize(),
    ) ?? [];
  if (!rest.trim())
    throw new RendergapError(
      "usage",
      `The prompt is empty. Give some text, a file, or an example: ${EXAMPLES.join(", ")}.`,
    );
  return { text: rest.trim(), columns: columns ? [columns.trim()] : ["answer"] };
}
