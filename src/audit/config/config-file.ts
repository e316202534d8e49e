// Reads rendergap.config.json.
import { dirname } from "node:path";
import { z } from "zod";
import { isBrowserName } from "../../crawler/session/browser-choice.ts";
import { absolutePath } from "../../home-path.ts";
import type { IgnoreRule } from "./ignore-rule.ts";
import { type LooseJson, type Path, readLooseJson } from "./loose-json.ts";
import { nearest } from "./nearest.ts";
import { type Config, checkedRules, configSchema } from "./schema.ts";

export { CONFIG_FILE } from "./file-name.ts";

const KINDS: Record<string, string> = {
  array: "a list, in [ ]",
  boolean: "true or false, without quotes",
  object: "an object, in { }",
  string: "a text, in quotes",
};

const crawlShape = configSchema.shape.crawl.unwrap().shape;
const KEYS = {
  "": Object.keys(configSchema.shape).filter((key) => key !== "$schema"),
  crawl: Object.keys(crawlShape),
  ignore: Object.keys(configSchema.shape.ignore.unwrap().element.shape),
};

/** What the file says, with absolute paths and no defaults. */
export function readConfig(file: string): Config {
  const config = configIn(readLooseJson(file));
  const absolute = <Key extends string>(within: { [key in Key]?: string } | undefined, key: Key): void => {
    const path = within?.[key];
    if (path) within[key] = absolutePath(path, dirname(file));
  };
  absolute(config, "cache");
  absolute(config.crawl, "cookies");
  if (!isBrowserName(config.crawl?.browser)) absolute(config.crawl, "browser");
  return config;
}

/** The file's rules, and then those that are given. */
export const rulesOf = ({ config, ignore = [] }: { config?: string; ignore?: IgnoreRule[] }): IgnoreRule[] => [
  ...(config === undefined ? [] : (readConfig(config).ignore ?? [])),
  ...checkedRules(ignore),
];

export function configIn({ value, fault }: LooseJson): Config {
  const { error } = configSchema.safeParse(value, {
    error: (issue) =>
      issue.code === "invalid_type"
        ? `must be ${KINDS[issue.expected] ?? issue.expected}`
        : issue.code === "invalid_union"
          ? "must be true, false or a URL"
          : undefined,
  });
  // A mistyped key is the cause of whatever else is wrong with its rule.
  const issue = error?.issues.find(({ code }) => code === "unrecognized_keys") ?? error?.issues[0];
  if (!issue) return value as Config;
  if (issue.code !== "unrecognized_keys") throw fault(issue.path, `${z.core.toDotPath(issue.path)} ${issue.message}`);
  const [key = ""] = issue.keys;
  throw fault([...issue.path, key], `${z.core.toDotPath([...issue.path, key])} is not known. ${hint(key, issue.path)}`);
}

function hint(key: string, [section = ""]: Path): string {
  const own = KEYS[section as keyof typeof KEYS];
  const home = Object.entries(KEYS).find(([, keys]) => keys.includes(key))?.[0];
  const negated = /^no.?./i.test(key) && nearest(key.slice(2), own);
  const meant = nearest(key, own);
  if (negated && section === "crawl") return `Did you mean "${negated}": false?`;
  if (home !== undefined && !(meant && section)) return `It belongs ${home ? `within "${home}"` : "at the top level"}`;
  if (meant) return `Did you mean "${meant}"?`;
  return section === "crawl" ? "The keys are the flags of crawl, as in maxPages" : `Choose from: ${own.join(", ")}`;
}
