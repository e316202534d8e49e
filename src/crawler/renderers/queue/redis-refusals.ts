// What it means when Redis answers with an error. A managed Redis often bars commands, by its user's rights or by name.
import { firstLineOf, RendergapError } from "../../../errors.ts";
import type { RedisAddress } from "./redis-address.ts";

/** The first whose words fit. They are those of Redis 6.2 to 8 and Valkey, also from a script, and of proxies. */
const KINDS = [
  // Full, unable to save, busy or failing over. Its words for the first two have "not allowed" and "disabled" too.
  { words: /\b(?:OOM|MISCONF|BUSY|READONLY|MASTERDOWN|NOREPLICAS)\b/, isLasting: false, advice: "" },
  { words: /^(?:MOVED|CROSSSLOT) /, isLasting: true, advice: "Redis Cluster is not supported." },
  { words: /^(?:NOAUTH|WRONGPASS) /, isLasting: true, advice: "Its password may have changed." },
  {
    words: /NOPERM|ACL failure|can't (?:run|access)|no permission/i,
    isLasting: true,
    advice: "Its user needs the rights ~rendergap-* +@read +@write +@scripting.",
  },
  {
    words: /(?:unknown|unsupported) (?:Redis )?command|not (?:allowed|available)|disabled/i,
    isLasting: true,
    advice: "The queue cannot do without that command.",
  },
];

const kindOf = (error: unknown): (typeof KINDS)[number] | undefined =>
  KINDS.find(({ words }) => words.test(firstLineOf(error)));

/** Redis's own answer, as against a fault of the connection or of BullMQ. */
export const isRefusal = (error: unknown): boolean => error instanceof Error && error.name === "ReplyError";

/** No wait mends it. */
export const isLasting = (error: unknown): boolean => isRefusal(error) && !!kindOf(error)?.isLasting;

/** For a command that can be done without. */
export function unlessRefused(error: unknown): undefined {
  if (!isRefusal(error)) throw error;
}

export function refusal({ name }: RedisAddress, cause: unknown): RendergapError {
  // An unknown command is quoted with its arguments, among which may be a script or a cookie.
  const words = firstLineOf(cause).replace(/, with args beginning with.*| script: [\da-f]{40}.*/, "");
  const message = `Redis at ${name} refuses the work: ${words.replace(/\.?\s*$/, ".")} ${kindOf(cause)?.advice ?? ""}`;
  return new RendergapError("redis-refused", message.trim(), { cause });
}
