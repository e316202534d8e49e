// As with the agent, a program that serves nothing loads nothing of this.
export const serve: typeof import("./serve.ts").serve = async (options) => (await import("./serve.ts")).serve(options);
