import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { Hono } from "hono";
import type { ModelOptions } from "../agent/models/model.ts";
import type { OpenCacheOptions } from "../audit/cache-reader/cache-reader.ts";
import { placeOf } from "../cache/place.ts";
import { settingFor } from "../crawler/session/browser-choice.ts";
import { codeOf, firstLineOf, RendergapError } from "../errors.ts";
import { crawlJobs } from "./crawl-jobs.ts";
import { guard } from "./guard.ts";
import { projectOf } from "./project.ts";
import { assetRoutes } from "./routes/assets.ts";
import { causeRoutes } from "./routes/causes.ts";
import { chatRoutes } from "./routes/chat.ts";
import { formRoutes } from "./routes/crawl-form.ts";
import { crawlRoutes } from "./routes/crawls.ts";
import { deletingRoutes } from "./routes/deleting.ts";
import { downloadRoutes } from "./routes/downloads.ts";
import { extractRoutes } from "./routes/extract.ts";
import { siteRoutes } from "./routes/site.ts";
import { storedCrawls } from "./stored-crawls.ts";
import { errorView } from "./views/layout.ts";

export interface ServeOptions extends OpenCacheOptions, ModelOptions {
  /** The project's config file, which need not exist yet. It fills in the form, and "Hide" writes its rules there. */
  config?: string;
  /** 0 takes any free one. Default: 4747, or else any. */
  port?: number;
  /** The path of the browser to crawl with. */
  browser?: string;
}

export interface Viewer {
  url: string;
  /** Stops the crawls and chats that are under way, and then the server. */
  close(): Promise<void>;
}

const USUAL_PORT = 4747;

/** Serves the web app to this machine alone. */
export async function serve(options: ServeOptions = {}): Promise<Viewer> {
  const { port, onWarning } = options;
  if (port !== undefined && !(Number.isInteger(port) && port >= 0 && port < 65_536)) {
    throw new RendergapError("usage", "--port must be a whole number, from 0 to 65535.");
  }
  const ending = new AbortController();
  const project = projectOf(options);
  const stored = storedCrawls(placeOf(options).root, project, onWarning);
  const jobs = crawlJobs(options, ending.signal, stored.forget);
  const server = createServer();
  const ownPort = (): number => (server.address() as AddressInfo).port;

  const app = new Hono()
    .use(guard(ownPort))
    .route("/", assetRoutes())
    .route("/", crawlRoutes(jobs, stored))
    .route("/", formRoutes({ jobs, stored, project, options, ending: ending.signal }))
    .route(
      "/sites/:app/:domain/:date",
      siteRoutes(stored, ending.signal)
        .route("/", causeRoutes(stored, project))
        .route("/", deletingRoutes(stored))
        .route("/", extractRoutes(stored))
        .route("/", downloadRoutes(stored, settingFor("chromium", options.browser)))
        .route("/", chatRoutes(stored, options, ending.signal)),
    )
    .notFound((c) => c.html(errorView("There is nothing at this address.").text, 404))
    .onError((error, c) => {
      if (!(error instanceof RendergapError)) onWarning?.(`${c.req.path}: ${firstLineOf(error)}`);
      const status = codeOf(error) === "usage" ? 400 : /^no(?:t-|-such)/.test(codeOf(error) ?? "") ? 404 : 500;
      return c.html(errorView(firstLineOf(error)).text, status);
    });
  server.on("request", getRequestListener(app.fetch, { overrideGlobalObjects: false }));

  const listen = (at: number): Promise<unknown> => once(server.listen(at, "127.0.0.1"), "listening");
  await listen(port ?? USUAL_PORT).catch((cause: unknown) => {
    if (port === undefined) return listen(0);
    throw new RendergapError(
      "port-taken",
      `Port ${port} cannot be used (${codeOf(cause)}). Choose another with --port.`,
      { cause },
    );
  });

  return {
    url: `http://127.0.0.1:${ownPort()}/`,
    async close() {
      ending.abort();
      server.close().closeAllConnections();
      await jobs.ended();
      stored.forget();
    },
  };
}
