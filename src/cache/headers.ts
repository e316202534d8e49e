/** `[name, value]` pairs, repeats kept. */
export type HeaderList = [string, string][];

export function headerValues(headers: HeaderList, name: string): string[] {
  return headers.filter(([other]) => other.toLowerCase() === name).map(([, value]) => value);
}

export const header = (headers: HeaderList, name: string): string | undefined => headerValues(headers, name).at(-1);

/** The values of the cookies that an answer sets. */
export const cookieValues = (headers: HeaderList): string[] =>
  headerValues(headers, "set-cookie").map((cookie) => /=([^;]*)/.exec(cookie)?.[1] ?? "");

/** `text/html` from `Text/HTML; charset=utf-8`. */
export function mediaType(contentType: string | undefined): string {
  return contentType?.split(/[;,]/, 1)[0]?.trim().toLowerCase() ?? "";
}
