// The start page's form: how it is filled in, and what it is posted to.
import { basename } from "node:path";
import { type Context, Hono } from "hono";
import { repeatOf } from "../../audit/repeat-crawl.ts";
import { placeOf } from "../../cache/place.ts";
import { typedUrlsIn } from "../../cache/typed-urls.ts";
import { type CrawlSettings, DEFAULTS } from "../../crawler/options.ts";
import { engineOf, settingFor } from "../../crawler/session/browser-choice.ts";
import { login } from "../../crawler/setup/login.ts";
import { RendergapError } from "../../errors.ts";
import { LIMITS } from "../../limits.ts";
import type { Content } from "../../report/html/markup.ts";
import { listView } from "../../report/html/overview.ts";
import { firstOf } from "../../wording.ts";
import { SECRET } from "../crawl-form/fields.ts";
import { orderOf, settingsOf, type Values, valuesOf } from "../crawl-form/values.ts";
import type { CrawlJobs } from "../crawl-jobs.ts";
import type { Project } from "../project.ts";
import type { StoredCrawls } from "../stored-crawls.ts";
import { crawlForm, type Fold } from "../views/crawl-form.ts";
import { homeView } from "../views/home.ts";
import { notice, remark } from "../views/layout.ts";
import { withoutFlags } from "../without-flags.ts";
import { type Form, formOf } from "./form.ts";

const NEEDS_SECRETS = "That crawl had a password, cookies, headers or a proxy, which are not kept. Enter them again.";

const chooseAgain = ({ file }: Form["files"]): Content =>
  !!file && remark(`Choose ${file.name} once more: a browser does not keep a chosen file.`);

function fromProject({ file, crawl }: Project): Content {
  const given = Object.keys(crawl());
  const secrets = SECRET.some((name) => given.includes(name))
    ? " Its password, headers and proxy are not used here: enter them."
    : "";
  return !!file && given.length > 0 && remark(`The form is filled in from ${basename(file)}.${secrets}`);
}

interface App {
  jobs: CrawlJobs;
  stored: StoredCrawls;
  project: Project;
  options: Pick<CrawlSettings, "app" | "browser">;
  ending: AbortSignal;
}

export function formRoutes({ jobs, stored, project, options, ending }: App): Hono {
  const usual = valuesOf({
    settings: {
      ...DEFAULTS,
      concurrency: undefined,
      app: placeOf({ app: options.app }).app,
      browser: engineOf(options.browser),
    },
  });

  function home(c: Context, values: Values, above?: Content, opens?: Fold): Response {
    const form = crawlForm(values, usual, { hasCrawls: stored.crawls().length > 0, opens });
    return c.html(homeView(stored, jobs.all(), [above, form]).text);
  }

  const repeated = (c: Context, values: Values, above: Content, hadSecrets: boolean): Response =>
    hadSecrets ? home(c, values, [above, remark(NEEDS_SECRETS)], "Password or profile") : home(c, values, above);

  /** The form comes back as it was filled in. */
  function refusal(
    c: Context,
    error: unknown,
    { fields, files }: Form,
    warnings: string[] = [],
    opens?: Fold,
  ): Response {
    if (!(error instanceof RendergapError)) throw error;
    c.status(400);
    const above = [listView(firstOf(warnings, 5, withoutFlags)), notice(error.message), chooseAgain(files)];
    return home(c, fields, above, opens ?? (files.file && "A list of URLs"));
  }

  return new Hono()
    .get("/", (c) => {
      // Another site can link here, so a link fills in the fields that are in sight, and no others.
      const { url, depth, maxPages, sitemap, screenshot, interact } = c.req.query();
      const linked = Object.entries({ url, depth, maxPages, sitemap, screenshot, interact });
      const { urls, ...settings } = project.crawl();
      const values = { ...valuesOf({ urls, settings }), ...Object.fromEntries(linked.filter(([, value]) => value)) };
      return home(c, values, fromProject(project));
    })
    .get("/sites/:app/:domain/:date/again", (c) => {
      const { key, site } = stored.open(c.req.param());
      const { hadSecrets, settings, ...starts } = repeatOf(site);
      const values = valuesOf({ ...starts, settings: { browser: "chromium", ...settings, app: key.app } });
      return repeated(c, values, remark(`These are the settings of the crawl of ${key.date}.`), hadSecrets);
    })
    .get("/crawls/:id/form", (c) => {
      const { order, error } = jobs.withId(c.req.param("id"));
      const { auth, header, proxy } = order.settings;
      return repeated(c, valuesOf({ ...order, earlier: error ? "" : "add" }), "", !!(auth ?? proxy ?? header?.length));
    })
    .post("/crawls", async (c) => {
      const form = await formOf(c, LIMITS.listBytes);
      const warnings: string[] = [];
      let kept = form;
      try {
        const order = await orderOf(form, (message) => warnings.push(message));
        // A browser cannot be told to choose the file again.
        if (form.files.file) kept = { fields: { ...form.fields, list: order.list.join("\n"), column: "" }, files: {} };
        const job = jobs.start(order);
        job.warnings.push(...firstOf(warnings, 20, String));
        return c.redirect(`/crawls/${job.id}`, 303);
      } catch (error) {
        return refusal(c, error, kept, warnings);
      }
    })
    .post("/sign-in", async (c) => {
      const { fields, files } = await formOf(c, LIMITS.listBytes);
      try {
        const { profile, stealth, insecure, proxy } = settingsOf(fields);
        const [url] = typedUrlsIn(fields.url ?? "");
        if (!url || !profile)
          throw new RendergapError("usage", "To sign in, enter the site's web address and a name for the profile.");
        const signal = AbortSignal.any([ending, c.req.raw.signal]);
        await login(url, {
          profile,
          stealth,
          insecure,
          proxy,
          signal,
          browser: settingFor("chromium", options.browser),
        });
        const above = [remark(`The session is kept as “${profile}”, and the crawl can begin.`), chooseAgain(files)];
        return home(c, fields, above, files.file && "A list of URLs");
      } catch (error) {
        return refusal(c, error, { fields, files }, [], "Password or profile");
      }
    });
}
