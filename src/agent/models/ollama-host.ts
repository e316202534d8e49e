import { isIPv6 } from "node:net";
import { RendergapError } from "../../errors.ts";

/** A server is told to listen on these, which Windows and macOS cannot connect to. */
const EVERY_ADDRESS: Record<string, string> = { "0.0.0.0": "127.0.0.1", "[::]": "[::1]" };

/** The URL that Ollama's own client makes of OLLAMA_HOST, in which the scheme, the host and the port may each be missing. */
export function ollamaUrl(setting = ""): string {
  const bare = setting.replace(/^[\s"']+|[\s"']+$/g, "").replace(/^ollama\.com$/, "https://$&");
  const [, scheme, address = "", path = ""] = /^(?:(\w+):\/\/)?([^/]*)(.*)$/s.exec(bare) ?? [];
  const [, host, port = ""] = /^(\[.*\]|[^:]*)(?::(.*))?$/s.exec(isIPv6(address) ? `[${address}]` : address) ?? [];
  const isPort = /^\d+$/.test(port) && Number(port) < 65_536;
  const written = `${scheme ?? "http"}://${host || "127.0.0.1"}${isPort ? `:${port}` : scheme ? "" : ":11434"}${path}`;
  if (!/^https?:/i.test(written) || !URL.canParse(written) || address.includes("@"))
    throw new RendergapError(
      "usage",
      "Ollama's address is not valid. Write OLLAMA_HOST as HOST:PORT, or as an http URL.",
    );
  const url = new URL(written);
  url.hostname = EVERY_ADDRESS[url.hostname] ?? url.hostname;
  return url.href.replace(/(?<!\/)\/(?:(?:v1|api)\/?)?$/, "");
}
