import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { generate } from "selfsigned";
import { beforeAll, describe, expect, test } from "vitest";
import { parseRedisUrl } from "../../../../src/crawler/renderers/queue/redis-address.ts";
import { readRequest, readSession } from "../../../../src/crawler/renderers/queue/to-workers.ts";
import { cli } from "../../../support/cli.ts";
import { startRedis, startWorker } from "../../../support/redis.ts";
import { scratch } from "../../../support/scratch.ts";
import { freePort } from "../../../support/servers.mjs";
import { html, serve } from "../../../support/site.ts";

const crawl = (url, queue, env) => cli(["crawl", url, "--queue", queue, "--json"], { cwd: scratch(), env });

test.each([
  ["localhost", { name: "redis://localhost", host: "localhost", port: 6379, db: 0, password: undefined }],
  ["redis://:p%2Fw%40@[::1]:7000/2", { name: "redis://[::1]:7000/2", host: "::1", db: 2, password: "p/w@" }],
  ["redis://secret@host", { username: undefined, password: "secret" }],
  ["rediss://ann:pw@host/", { name: "rediss://host", username: "ann", password: "pw", tls: { servername: "host" } }],
])("%s is read", (url, address) => expect(parseRedisUrl(url)).toMatchObject(address));

test.each(["http://host", "redis://:secret/x@host", "redis://:secret#@host", "redis://host/db", "redis://"])(
  "%s is refused, and not repeated",
  (url) => expect(() => parseRedisUrl(url)).toThrow(/^(?!.*secret).*not the URL of a Redis/),
);

test("a job can name neither a program nor a file of the worker's machine", () => {
  const json = JSON.stringify({ named: [], settings: { browser: "/bin/sh", cookies: "/etc/passwd", mobile: true } });
  const { options } = readSession(json, {}, () => {});
  expect([options.browser, options.cookies, options.mobile]).toEqual([undefined, undefined, true]);
  expect(() => readRequest('{"url":"file:///etc/passwd"}')).toThrow("not an http or https URL");
});

test("with no Redis, the crawl and the worker say so", async () => {
  const queue = `redis://:secret@127.0.0.1:${await freePort()}`;
  for (const { code, stderr } of await Promise.all([crawl("127.0.0.1:1", queue), cli(["worker", "--queue", queue])])) {
    expect(code).toBe(1);
    expect(stderr).toMatch(/^Error: Cannot use Redis at redis:\/\/127.0.0.1:\d+ \(.*ECONNREFUSED.*is running\.\n$/);
  }
});

test("a worker without a browser does not start", async () => {
  const { code, stderr } = await cli(["worker", "--queue", "127.0.0.1:1", "--browser", "/no/such/chrome"]);
  expect([code, stderr]).toEqual([1, expect.stringContaining("There is no browser at /no/such/chrome")]);
});

describe("a Redis with TLS and passwords", () => {
  let at;
  let trusting;
  beforeAll(async () => {
    const extensions = [{ name: "subjectAltName", altNames: [{ type: 7, ip: "127.0.0.1" }] }];
    const pems = await generate([{ name: "commonName", value: "redis" }], {
      keySize: 2048,
      algorithm: "sha256",
      extensions,
    });
    const [cert, key] = ["cert", "private"].map((name) => {
      const file = join(scratch(), name);
      writeFileSync(file, pems[name]);
      return file;
    });
    const { port } = await startRedis((port) => ({
      ...{ port: 0, "tls-port": port, "tls-cert-file": cert, "tls-key-file": key, "tls-auth-clients": "no" },
      ...{ requirepass: "p/w@secret", user: ["ann", "on", ">secret", "~rendergap-*", "+@all"] },
    }));
    at = `127.0.0.1:${port}`;
    trusting = { NODE_EXTRA_CA_CERTS: cert };
  });

  test("carries a crawl", async () => {
    const site = await serve({ "/": html("") });
    await startWorker(`rediss://ann:secret@${at}/3`, [], trusting);
    const { rows } = await crawl(site.url(), `rediss://:p%2Fw%40secret@${at}/3`, trusting);
    expect(rows).toMatchObject([{ status: 200 }]);
  });

  test.each([
    ["a wrong password", "rediss://:not-secret@", true, /WRONGPASS.*Give the right password/],
    ["no password", "rediss://", true, /NOAUTH.*Give the right password/],
    ["an unknown certificate", "rediss://ann:secret@", false, /certificate.*NODE_EXTRA_CA_CERTS/],
    ["no TLS", "redis://ann:secret@", true, /needs TLS/],
  ])("names the cause for %s", async (_, start, trusts, cause) => {
    const { code, stderr } = await crawl("127.0.0.1:1", start + at, trusts ? trusting : {});
    expect([code, stderr]).toEqual([1, expect.stringMatching(cause)]);
    expect(stderr).not.toContain("secret");
  });
});
