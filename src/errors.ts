/** A fault that the user can act on: the message names the cause and the next step. */
export class RendergapError extends Error {
  override readonly name = "RendergapError";
  /** Stable, for programs: `usage`, `not-cached`, `no-browser`, `disk-full` and so on. */
  readonly code: string;

  constructor(code: string, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** The `code` that Node, SQLite and rendergap put on their errors. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}

export function firstLineOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).split("\n", 1)[0] ?? "";
}
