/** A place in a script as it was served. Lines count from 1, and columns from 0. */
export interface Position {
  script: string;
  line: number;
  column: number;
}

export interface Frame extends Position {
  name: string;
}

/** Reads a stack as `in-page/stacks.ts` writes it. */
export const framesOf = (stack: string): Frame[] =>
  [...stack.matchAll(/\t(https?:[^\t#]+)[^\t]*\t(\d+):(\d+):([^\t]*)/g)]
    .map(([, script = "", line, column, name = ""]) => ({
      script,
      line: Number(line),
      column: Number(column) - 1,
      name,
    }))
    .filter(({ script }) => URL.canParse(script));
