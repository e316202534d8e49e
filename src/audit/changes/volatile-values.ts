const ONE_TIME =
  /([?&;](?:\w*nonce|\w*token|_?csrf\w*|\w*sess(?:ion)?_?id|sig(?:nature)?|x-(?:amz|goog)-\w+|expires|_|ts|timestamp|cb|cachebust(?:er)?|rand(?:om)?|rnd)=)[^&#\s"]*/gi;
/** Under these names, or under none, only a long value is a version: a short one may be an id or a page number. */
const VERSIONED =
  /([?&;](?:t|v|ver|n|r|sid|time|hash)=|\?)(?:1[6-9]\d{8}(?:\d{3})?|(?=\d*[a-z])(?=[a-z]*\d)(?:[\da-f-]{8,}|[a-z\d]{16,}))(?![\w=-])/gi;
const MOMENTS = [
  /\b\d{4}-\d\d-\d\d[T ]\d\d:\d\d[\d:.]*(?:Z|[+-]\d\d:?\d\d)?/,
  /\b\w{3}, \d\d \w{3} \d{4} \d\d:\d\d:\d\d/,
  /(?<![T\d])\d\d:\d\d:\d\d\b/,
  /(?<=(?:Modified|Updated)":"|(?:updated|modified)_time: )[^"]*/,
  /(?<!(?:isbn|gtin|ean|sku)[^a-z]{0,8})\b1[7-9]\d{8}(?:\d{3})?\b/,
];
/** When something takes place is a fact; when it was written is a timestamp. */
const MOMENT = new RegExp(
  `(?<!"(?:(?:start|end)Date|priceValidUntil)":")(?:${MOMENTS.map(({ source }) => source).join("|")})`,
  "gi",
);

/** A timestamp in a URL's path, or as a page's id, names another page. */
export const steadyUrl = (url: string): string => url.replace(ONE_TIME, "$1…").replace(VERSIONED, "$1…");

/** `text` without the timestamps and nonces that differ on every visit. */
export const steady = (text: string): string => steadyUrl(text).replace(MOMENT, "…");
