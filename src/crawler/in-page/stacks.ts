/** Taking a stack is cheap, and writing it out is not. So that is left to the end, and done for few. */
export interface Stacks {
  here(): Error;
  /** For each frame that has a script: a tab, the script, a tab, and `line:column:function`. */
  written(stack: Error | undefined): string;
}

export function createStacks(): Stacks {
  const FRAMES = 40;
  const { Error: NativeError } = window;

  function framesOf(_: Error, sites: NodeJS.CallSite[]): string {
    let frames = "";
    for (let i = 0; i < sites.length; i++) {
      const site = sites[i];
      const script = site?.getFileName();
      if (site && script)
        frames += `\t${script}\t${site.getLineNumber()}:${site.getColumnNumber()}:${site.getFunctionName() ?? ""}`;
    }
    return frames;
  }

  /** Firefox has no such hook, and writes `function@script:line:column`. What `eval` ran has spaces in its script. */
  function framesIn(text: string): string {
    const frame = /^([^@\n]*)@(https?:\S+):(\d+):(\d+)$/gm;
    let frames = "";
    for (let parts = frame.exec(text); parts; parts = frame.exec(text))
      frames += `\t${parts[2]}\t${parts[3]}:${parts[4]}:${parts[1]}`;
    return frames;
  }
  const isFirefox = "fileName" in new NativeError();

  return {
    here() {
      const limit = NativeError.stackTraceLimit;
      NativeError.stackTraceLimit = FRAMES;
      const stack = new NativeError();
      NativeError.stackTraceLimit = limit;
      return stack;
    },
    written(stack) {
      if (isFirefox) return framesIn(stack?.stack ?? "");
      const pages = NativeError.prepareStackTrace;
      NativeError.prepareStackTrace = framesOf;
      try {
        return stack?.stack ?? "";
      } finally {
        NativeError.prepareStackTrace = pages;
      }
    },
  };
}
