// A loopback server that delays each answer, and counts what it is asked for and what it sends.
import { createHash } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import mime from "mime";

const NOT_FOUND = { status: 404, body: "Not found", type: "text/html", cache: "no-store" };

/** As a file server does it: with an ETag, and a part of the body where one is asked for. */
function send({ headers: asked }, response, path, { status = 200, body: given, type, cache = "max-age=3600", etag }) {
  const body = Buffer.isBuffer(given) ? given : Buffer.from(given);
  const headers = {
    "Content-Type": type ?? mime.getType(path) ?? "text/html",
    "Cache-Control": cache,
    "Access-Control-Allow-Origin": "*",
    ETag: etag ?? `"${body.length}-${createHash("md5").update(body.subarray(0, 16_384)).digest("hex")}"`,
  };
  if (status !== 200) return response.writeHead(status, headers).end(body);
  if (asked["if-none-match"] === headers.ETag) return response.writeHead(304, headers).end();
  const [isPart, from = 0, to] = /^bytes=(\d+)-(\d+)?$/.exec(asked.range ?? "") ?? [];
  const part = body.subarray(Number(from), to ? Number(to) + 1 : undefined);
  if (isPart) headers["Content-Range"] = `bytes ${from}-${Number(from) + part.length - 1}/${body.length}`;
  response.writeHead(isPart ? 206 : 200, { ...headers, "Content-Length": part.length }).end(part);
}

/** `answer` is given the URL and the request's headers, and gives a `body` and perhaps its `type` and `cache`. */
export async function listen(address, answer, latency, traffic) {
  const server = createServer(async (request, response) => {
    traffic.requests++;
    const url = new URL(request.url, "http://host");
    const [found] = await Promise.all([answer(url, request.headers), latency && sleep(latency)]);
    const { socket } = request;
    const before = socket.bytesWritten;
    send(request, response, url.pathname, found ?? NOT_FOUND);
    traffic.bytes += socket.bytesWritten - before;
  });
  await once(server.listen(0, address), "listening");
  return {
    origin: `http://${address}:${server.address().port}`,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
