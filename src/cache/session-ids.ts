// A server that gets no cookie may write its session's id into every link. The names are the defaults of Java's
// servlets, PHP, ASP, ASP.NET, ColdFusion, osCommerce and its forks, and OXID.

const NAMES =
  "jsessionid|phpsessid|aspsessionid[a-z]*|asp\\.net_sessionid|cftoken|oscsid|zenid|xtcsid|modsid|force_sid";
/** Elsewhere these name a story or a talk, so they count only with a value such as phpBB's. */
const IF_LONG = "sid|sess(?:ion)?_?id";

const PARAMETER = new RegExp(`^(?:(?:${NAMES})=|(?:${IF_LONG})=[\\da-f]{32}[&;]?$)`, "i");
const IN_PATH = /;jsessionid=[^/?#;]*|\/\((?:[AFX]\([\w-]*\))*S\([a-z\d]{24}\)(?:[AFX]\([\w-]*\))*\)(?=\/)/gi;
const MAY_HAVE_ONE = /(?:id|token)[a-z]*=|S\(/i;

/** The rest of the URL stays exactly as it is. */
export function withoutSessionId(url: string): string {
  if (!MAY_HAVE_ONE.test(url)) return url;
  return url.replace(/^([^?#]*)(\?[^#]*)?/, (_, path: string, query = "") => {
    // Each with the sign that ends it, which in some forums is a semicolon.
    const pairs: string[] = query.slice(1).split(/(?<=[&;])/);
    const kept = pairs.filter((pair) => !PARAMETER.test(pair) && !(/^cfid=/i.test(pair) && /cftoken=/i.test(query)));
    const rest = kept.length === pairs.length ? query : `?${kept.join("")}`.replace(/[?&;]$/, "");
    return path.replace(IN_PATH, "") + rest;
  });
}
