const CACHE_BUSTER =
  /([?&;](?:_+\w*nonce|\w*nonce|\w*token|_?csrf\w*|\w*sess(?:ion)?_?id|sig(?:nature)?|_|ts|timestamp|cb|cachebust(?:er)?|rand(?:om)?|rnd)=)[^&#\s"]*/gi;
/** Under these names, a short value is more likely an id or a page number. */
const LONG_VALUE = /([?&;](?:t|v|ver|n|r|sid|time|hash)=)(?:[\da-f.-]{10,}|(?=[a-z]*\d)[a-z\d]{16,})(?![\w-])/gi;
/** When something takes place is a fact; when it was written is a timestamp. */
const MOMENT =
  /(?<!"(?:start|end)Date":"[^"]*)(?:\b\d{4}-\d\d-\d\d[T ])?\b\d\d?:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:?\d\d)?|(?<!"(?:start|end)Date":")\b\d{4}-\d\d-\d\d[T ]\d\d:\d\d\S*|(?<=(?:Modified|Updated|Until)":")[^"]*|\b1[5-9]\d{8}(?:\d{3})?\b/g;

/** `text` without the timestamps and nonces that differ on every visit. */
export const steady = (text: string): string => steadyUrl(text).replace(MOMENT, "…");

/** A timestamp in a URL's path, or as a page's id, names another page. */
export const steadyUrl = (url: string): string => url.replace(CACHE_BUSTER, "$1…").replace(LONG_VALUE, "$1…");
