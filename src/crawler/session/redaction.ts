import { cookieValues } from "../../cache/headers.ts";
import type { Component, Metadata } from "../../cache/metadata.ts";

const REDACTED = "[redacted]";
const SECRET_HEADER =
  /^(?:(?:proxy-)?authorization|cookie|authentication-info)$|(?:^|-)(?:token|api-?key|secret|session-?id)$/i;
/** A shorter value is as likely to be an ordinary word or number as a secret. */
const SHORTEST_SECRET = 8;

/** People share caches. `secrets` are values that the user gave, which a server may echo. */
export function redacted(metadata: Metadata, secrets: string[]): Metadata {
  const cookies = cookieValues(metadata.headers);
  // A long cookie is a token; a short one may be a language or a path that also stands elsewhere.
  const telling = [...secrets, ...cookies.filter((value) => /^[\w%.+=-]{16,}$/.test(value) && /\d/.test(value))].filter(
    (secret) => secret.length >= SHORTEST_SECRET,
  );
  const scrub = (text: string): string => telling.reduce((rest, secret) => rest.replaceAll(secret, REDACTED), text);
  const scrubAddress = (url: string): string => scrub(url.replace(/^(\w+:\/\/)[^/]*@/, "$1"));
  const scrubUrl = <T extends { url: string }>(request: T): T => ({ ...request, url: scrubAddress(request.url) });
  const scrubFile = <T extends Component>(place: T): T =>
    place.file ? { ...place, file: scrubAddress(place.file) } : place;
  return {
    ...metadata,
    headers: metadata.headers.map(([name, value]) => {
      if (/^set-cookie2?$/i.test(name)) return [name, value.replace(/^([^=;]*=)?[^;]*/, `$1${REDACTED}`)];
      return [name, SECRET_HEADER.test(name) ? REDACTED : scrub(value)];
    }),
    scriptErrors: metadata.scriptErrors?.map((error) => ({ ...error, message: scrub(error.message) })),
    via: metadata.via?.map(scrubUrl),
    pending: metadata.pending?.map(scrubUrl),
    stopped: metadata.stopped?.map(({ url, ...stop }) => (url ? scrubUrl({ ...stop, url }) : stop)),
    failedRequests: metadata.failedRequests?.map(scrubUrl),
    resources: metadata.resources?.map(scrubUrl),
    used: metadata.used && {
      ...metadata.used,
      unchecked: metadata.used.unchecked && scrub(metadata.used.unchecked.replace(/(?<=:\/\/)[^/]*@/, "")),
      files: metadata.used.files.map(({ headers, redirectsTo, ...file }) => ({
        ...scrubUrl(file),
        headers: headers && Object.fromEntries(Object.entries(headers).map(([name, value]) => [name, scrub(value)])),
        redirectsTo: redirectsTo && scrubAddress(redirectsTo),
      })),
    },
    addedBy: metadata.addedBy?.map((origin) => ({ ...origin, script: scrubAddress(origin.script) })),
    dataFrom: metadata.dataFrom?.map(scrubUrl),
    components: metadata.components?.map(scrubFile),
    handlers: metadata.handlers?.map(({ text, to }) => ({ text, to: to && scrubAddress(to) })),
    interaction: metadata.interaction && {
      ...metadata.interaction,
      withheld: metadata.interaction.withheld?.map(scrubUrl),
    },
    changedBy: metadata.changedBy?.map(scrubFile),
  };
}
