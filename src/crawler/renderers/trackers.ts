// Where visits are counted. These are the addresses that take the hits, and never whole vendors: their scripts still
// load, since tag managers, test tools and review widgets write content. Hosts and paths are as a language model
// knows the vendors' tags. Some of the hosts were checked against the data of the third-party-web project (0.30).

/** Each as a host, with its subdomains, and how the path begins. `*` stands for anything. */
export const COLLECTORS: Record<string, string> = {
  "Google Analytics":
    "google-analytics.com/*collect google-analytics.com/batch google-analytics.com/*__utm.gif analytics.google.com/*collect stats.g.doubleclick.net/*collect google.*/ads/ga-audiences",
  "Google Ads":
    "googleads.g.doubleclick.net/pagead/*conversion googleadservices.com/pagead/conversion/ googleadservices.com/ccm/ google.*/pagead/1p- google.*/ccm/ google.*/rmkt/collect googlesyndication.com/ccm/ googlesyndication.com/pagead/gen_204 googlesyndication.com/pagead/conversion/ googlesyndication.com/pcs/activeview fls.doubleclick.net/activity ad.doubleclick.net/activity td.doubleclick.net/td/",
  Meta: "facebook.com/tr? facebook.com/tr/ facebook.com/privacy_sandbox/pixel/",
  Microsoft:
    "bat.bing.com/action bat.bing.net/action c.bing.com/c.gif clarity.ms/*collect clarity.ms/c.gif applicationinsights.azure.com/v2*/track dc.services.visualstudio.com/v2/track",
  LinkedIn: "px.ads.linkedin.com/ px4.ads.linkedin.com/ dc.ads.linkedin.com/collect linkedin.com/px/",
  TikTok: "analytics.tiktok.com/api/",
  X: "t.co/*adsct analytics.twitter.com/*adsct",
  Pinterest: "ct.pinterest.com/v3 ct.pinterest.com/user log.pinterest.com/",
  Snap: "tr.snapchat.com/p tr6.snapchat.com/p tr.snapchat.com/cm/",
  Reddit: "alb.reddit.com/",
  Quora: "q.quora.com/_/ad/",
  Amazon: "amazon-adsystem.com/iu",
  Criteo: "sslwidget.criteo.com/event widget.criteo.com/event dis.criteo.com/",
  Taboola: "taboola.com/*/unip taboola.com/*/log/",
  Outbrain: "tr.outbrain.com/*ixel",
  "The Trade Desk": "insight.adsrvr.org/track/",
  AdRoll: "d.adroll.com/pixel/ d.adroll.com/segment/",
  Yandex: "mc.yandex.*/watch mc.yandex.*/webvisor mc.yandex.*/clmap",
  Baidu: "hm.baidu.com/hm.gif",
  Comscore: "scorecardresearch.com/b? scorecardresearch.com/b2? scorecardresearch.com/p?",
  Quantcast: "pixel.quantserve.com/pixel",
  Chartbeat: "ping.chartbeat.net/ping",
  "Parse.ly": "parsely.com/plogger parsely.com/px",
  Piano: "xiti.com/hit.xiti xiti.com/event pa-cd.com/event",
  etracker: "etracker.de/cnt",
  StatCounter: "c.statcounter.com/",
  Clicky: "in.getclicky.com/in.php",
  Plausible: "plausible.io/api/event",
  Fathom: "cdn.usefathom.com/?",
  "Simple Analytics": "queue.simpleanalyticscdn.com/",
  GoatCounter: "goatcounter.com/count?",
  Umami: "umami.is/api/send umami.dev/api/send",
  Cloudflare: "cloudflareinsights.com/cdn-cgi/rum",
  Ahrefs: "analytics.ahrefs.com/api/event",
  Segment: "api.segment.io/v1/ segmentapis.com/v1/",
  Mixpanel: "mixpanel.com/track mixpanel.com/engage mixpanel.com/record",
  Amplitude: "api.amplitude.com/ api2.amplitude.com/ api.eu.amplitude.com/ api-sr.amplitude.com/",
  Heap: "heapanalytics.com/h? heapanalytics.com/api/ heap-api.com/api/capture/",
  PostHog: "posthog.com/e/ posthog.com/i/v0/e posthog.com/s/ posthog.com/batch/",
  HubSpot: "hubspot.com/__pt*.gif",
  Marketo: "mktoresp.com/webevents/",
  Pardot: "pi.pardot.com/analytics",
  Klaviyo: "a.klaviyo.com/client/event a.klaviyo.com/api/track a.klaviyo.com/onsite/track",
  // Its recorder reports over a WebSocket, which cannot be answered in the browser, so the recorder is left out.
  Hotjar: "in.hotjar.com/ vc.hotjar.io/ content.hotjar.io/ metrics.hotjar.io/ script.hotjar.com/modules",
  FullStory: "fullstory.com/rec/",
  Contentsquare: "contentsquare.net/pageview contentsquare.net/*events contentsquare.net/dvar",
  "Crazy Egg": "tracking.crazyegg.com/",
  Optimizely: "logx.optimizely.com/",
  VWO: "visualwebsiteoptimizer.com/*.gif?",
  "AB Tasty": "ariane.abtasty.com/",
  Bazaarvoice: "network.bazaarvoice.com/*.gif network-a.bazaarvoice.com/*.gif",
  Yotpo: "p.yotpo.com/i?",
  "New Relic": "nr-data.net/",
  Datadog: "browser-intake-datadoghq.com/ browser-intake-datadoghq.eu/",
  Sentry: "sentry.io/api/*/envelope sentry.io/api/*/store",
  Shopify: "monorail-edge.shopifysvc.com/",
  "WordPress.com": "pixel.wp.com/",
  Wix: "frog.wix.com/",
  Vercel: "vitals.vercel-insights.com/",
};

/** A hit that may go to any host, the site's own too. */
export interface Protocol {
  /** Part of the address of each hit that may be an image or a script. Data requests are all looked at. */
  marks?: string[];
  /** What the path and query, a line break and the body all match. */
  signs: RegExp[];
}

export const PROTOCOLS: Record<string, Protocol> = {
  "Google Analytics": { marks: ["tid="], signs: [/[?&\n]v=[12](?:&|$)/m, /[?&\n]tid=(?:G|GT|UA|AW|DC)-/] },
  "Google's measurement API": { signs: [/^[^?]*\/(?:g|mp|ccm)\/collect\?.*\b(?:tid|measurement_id|gtm|en)=/] },
  Matomo: { marks: ["idsite="], signs: [/[?&\n"]idsite=[\w-]+/, /[?&\n"]rec=1\b|^[^?]*\/(?:matomo|piwik|ppms)\.php/] },
  "Adobe Analytics": { marks: ["/b/ss/"], signs: [/^\/b\/ss\/[^/]+\/\d+\//] },
  // This also asks which variant to show, and is given none.
  "Adobe Experience Platform": { signs: [/^\/ee\/(?:\w+\/)?v\d\/(?:collect|interact)\?.*configId=/] },
  Snowplow: { signs: [/\/com\.snowplowanalytics\.snowplow\/tp2|snowplowanalytics\.snowplow\\?\/payload_data/] },
  "Snowplow's pixel": { marks: ["tv=js-"], signs: [/[?&]tv=js-/, /[?&]e=\w\w&/] },
  Plausible: { signs: [/\n\{.*"(?:n|name)":"(?:pageview|engagement)"/, /"(?:d|domain)":"/, /"(?:u|url)":"/] },
  Umami: { signs: [/\n\{"type":"(?:event|pageview)","payload":\{/, /"website":"/] },
  "Segment and RudderStack": { signs: [/"anonymousId":"/, /"messageId":"/, /"type":"(?:page|track|identify)"/] },
  PostHog: { signs: [/"event":"/, /"\$lib":"web"/] },
  "PostHog's earlier libraries": { signs: [/^[^?]*\/[es]\/\?(?=.*\bip=[01]\b)(?=.*\bver=\d)/] },
  Amplitude: { signs: [/\n\{"api_key":"\w+","events":\[/, /"event_type":"/] },
  Sentry: { signs: [/\n\{[^\n]*"sent_at":"/, /\n\{[^\n]*"dsn":"/] },
  Datadog: { signs: [/[?&]ddforward=/] },
  Mixpanel: { signs: [/^[^?]*\/(?:track|engage)\/\?.*\bip=[01]\b/] },
  Cloudflare: { signs: [/^\/cdn-cgi\/(?:rum|zaraz\/t)\b/] },
  Vercel: { signs: [/^\/_vercel\/(?:insights\/(?:view|event|session)|speed-insights\/vitals)\b/] },
  Shopify: { signs: [/^\/\.well-known\/shopify\/monorail\//] },
  Squarespace: { signs: [/^\/api\/census\//] },
  "WordPress plugins": {
    signs: [/wp-statistics\/v\d\/(?:hit|online)|action=(?:wp_statistics_hit|koko_analytics_collect)|burst\/v\d\/track/],
  },
};
