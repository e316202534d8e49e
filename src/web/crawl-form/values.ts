// Between a crawl's settings and the texts in its form.
import { typedUrlsIn } from "../../cache/typed-urls.ts";
import { readUrlList } from "../../crawler/input/url-list.ts";
import type { CrawlSettings } from "../../crawler/options.ts";
import { engineOf } from "../../crawler/session/browser-choice.ts";
import { RendergapError } from "../../errors.ts";
import type { Form } from "../routes/form.ts";
import { EARLIER, type Earlier, FIELDS, type Field, SECRET } from "./fields.ts";

export type Values = Form["fields"];

/** All that the form says. */
export interface CrawlOrder {
  urls: string[];
  list: string[];
  settings: CrawlSettings;
  earlier: Earlier;
}

/** A browser posts nothing for a box that is not ticked, so a hidden field before each box posts this. */
export const OFF = "off";
export const isOn = (text: string | undefined): boolean => !!text && text !== OFF;

function settingOf({ kind }: Field, text: string): unknown {
  if (kind === "switch") return isOn(text);
  if (kind === "lines") return text.split(/[\r\n]/).flatMap((line) => line.trim() || []);
  return text.trim() === "" ? undefined : kind === "number" ? Number(text) : text.trim();
}

/** A field that was not posted leaves its option at the default. */
export function settingsOf(values: Values): CrawlSettings {
  const { user = "", password = "", sitemapUrl = "", googlebot } = values;
  const posted = FIELDS.flatMap((field) => {
    const text = values[field.name];
    return text === undefined ? [] : [[field.name, settingOf(field, text)]];
  });
  const settings: CrawlSettings = Object.fromEntries(posted);
  if (isOn(googlebot) && settings.userAgent)
    throw new RendergapError("usage", "A crawl has one user agent. Untick “As Googlebot”, or empty “User agent”.");
  return {
    ...settings,
    ...(isOn(googlebot) && { userAgent: "googlebot" }),
    ...((user || password) && { auth: `${user.trim()}:${password}` }),
    ...(sitemapUrl.trim() && { sitemap: sitemapUrl.trim() }),
  };
}

export async function orderOf({ fields, files }: Form, onWarning: (message: string) => void): Promise<CrawlOrder> {
  const { url = "", list: pasted = "", column, again, earlier = isOn(again) ? "again" : "" } = fields;
  const lists = [
    ...(pasted.trim() ? [new File([pasted], "The pasted list")] : []),
    ...(files.file ? [files.file] : []),
  ];
  const list: string[][] = [];
  for (const file of lists) {
    const options = { name: file.name, column: column?.trim() || undefined, onWarning };
    list.push(await readUrlList(file.stream() as unknown as AsyncIterable<Uint8Array>, options));
  }
  const order = { urls: typedUrlsIn(url), list: list.flat(), settings: settingsOf(fields) };
  if (order.urls.length + order.list.length === 0 && typeof order.settings.sitemap !== "string")
    throw new RendergapError("usage", "There is nothing to crawl. Enter a web address, such as example.com.");
  return { ...order, earlier: Object.hasOwn(EARLIER, earlier) ? (earlier as Earlier) : "" };
}

/** The form that would order this crawl, but for its secrets. */
export function valuesOf({ urls = [], list = [], settings = {}, earlier }: Partial<CrawlOrder>): Values {
  const texts = FIELDS.flatMap(({ name, kind }) => {
    const value = name === "browser" && settings.browser ? engineOf(settings.browser) : settings[name];
    if (value === undefined || SECRET.includes(name)) return [];
    return [[name, kind === "switch" ? (value ? "on" : OFF) : [value].flat().join("\n")]];
  });
  return {
    ...Object.fromEntries(texts),
    ...(settings.userAgent?.toLowerCase() === "googlebot" && { userAgent: "", googlebot: "on" }),
    ...(typeof settings.sitemap === "string" && { sitemapUrl: settings.sitemap }),
    url: urls.join("\n"),
    list: list.join("\n"),
    earlier,
  };
}
