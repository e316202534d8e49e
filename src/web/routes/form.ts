import type { Context } from "hono";
import { RendergapError } from "../../errors.ts";

const MOST_BYTES = 1024 * 1024;

/** A posted form's fields. */
export async function formOf(c: Context): Promise<Record<string, string | undefined>> {
  if (Number(c.req.header("content-length")) > MOST_BYTES || c.req.header("transfer-encoding"))
    throw new RendergapError("usage", "The form is too large.");
  return Object.fromEntries(new URLSearchParams(await c.req.text()));
}
