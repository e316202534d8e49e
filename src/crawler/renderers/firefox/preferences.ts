// What a fresh profile is told, as the text of its user.js. Firefox adds more of the first kind once it is driven.
import type { ProxyServer } from "../../session/proxy.ts";

type Preferences = Record<string, string | number | boolean>;

/** No updates, telemetry, lists, studies or pages of its own. */
const NO_BACKGROUND_TRAFFIC: Preferences = {
  "app.normandy.enabled": false,
  "app.shield.optoutstudies.enabled": false,
  "app.update.auto": false,
  "app.update.background.scheduling.enabled": false,
  "app.update.disabledForTesting": true,
  "browser.aboutwelcome.enabled": false,
  "browser.chrome.site_icons": false,
  "browser.ipProtection.enabled": false,
  "browser.newtab.preload": false,
  "browser.newtabpage.enabled": false,
  "browser.region.network.url": "",
  "browser.region.update.enabled": false,
  "browser.safebrowsing.provider.mozilla.updateURL": "",
  "browser.safebrowsing.update.enabled": false,
  "browser.startup.homepage": "about:blank",
  "browser.startup.homepage_override.mstone": "ignore",
  "browser.startup.page": 0,
  "datareporting.healthreport.uploadEnabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "datareporting.usage.uploadEnabled": false,
  "doh-rollout.disable-heuristics": true,
  "dom.push.connection.enabled": false,
  "extensions.blocklist.enabled": false,
  "extensions.getAddons.cache.enabled": false,
  "extensions.systemAddon.update.enabled": false,
  "extensions.update.enabled": false,
  "media.gmp-manager.updateEnabled": false,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.trr.mode": 5,
  "security.OCSP.enabled": 0,
  "services.settings.server": "data:,#remote-settings-dummy/v1",
  "telemetry.fog.test.localhost_port": -1,
  "toolkit.telemetry.enabled": false,
  "toolkit.telemetry.server": "data:,",
  "toolkit.telemetry.unified": false,
};

/** It asks for what a page names, when the page names it, and for nothing else. */
const ONLY_THE_PAGE: Preferences = {
  "dom.disable_open_during_load": true,
  "dom.reporting.enabled": false,
  "dom.security.https_first": false,
  "network.dns.disablePrefetch": true,
  "network.early-hints.enabled": false,
  "network.http.speculative-parallel-limit": 0,
  "network.preconnect": false,
  // No page starts another program, as for mailto: or the link to an app.
  "network.protocol-handler.external-default": false,
  "network.protocol-handler.external.mailto": false,
  // A page that is left is gone, with its timers and connections.
  "browser.sessionhistory.max_total_viewers": 0,
};

/** A desktop with a mouse and a light theme, whose window is in front. */
const DESKTOP: Preferences = {
  "layout.css.prefers-color-scheme.content-override": 1,
  "layout.testing.top-level-always-active": true,
  "media.volume_scale": "0.0",
  "ui.allPointerCapabilities": 6,
  "ui.prefersReducedMotion": 0,
  "ui.primaryPointerCapabilities": 6,
  "ui.useOverlayScrollbars": 1,
};

const FOR_THE_RECORD: Preferences = {
  // A script runs as soon as it has arrived, and not when another thread is done with it.
  "javascript.options.parallel_parsing": false,
  // A script from the cache is its text, and so has its size.
  "dom.script_loader.bytecode_cache.enabled": false,
  // A stack has only the calls that are running.
  "javascript.options.asyncstack": false,
};

/** Work that nobody would look at. */
const SPARED: Preferences = {
  "browser.sessionstore.max_tabs_undo": 0,
  "browser.sessionstore.max_windows_undo": 0,
  "places.history.enabled": false,
  "reader.parse-on-load.enabled": false,
};

export interface ProfileWishes {
  proxy?: ProxyServer;
  /** Lets pages reach the local network. */
  local?: boolean;
  /** For Accept-Language. */
  languages?: string;
}

const PROXY_WORDS: Record<string, [word: string, usualPort: number]> = {
  "http:": ["PROXY", 80],
  "https:": ["HTTPS", 443],
  "socks4:": ["SOCKS4", 1080],
  "socks5:": ["SOCKS5", 1080],
};

/** Only a script can name every kind of proxy. Nothing goes past it, and no name is looked up from here. */
function through({ server }: ProxyServer): Preferences {
  const { protocol, hostname, port } = new URL(server);
  const [word, usualPort] = PROXY_WORDS[protocol] ?? [];
  const script = `function FindProxyForURL() { return ${JSON.stringify(`${word} ${hostname}:${port || usualPort}`)}; }`;
  return {
    "network.proxy.type": 2,
    "network.proxy.autoconfig_url": `data:text/javascript,${encodeURIComponent(script)}`,
    "network.proxy.allow_hijacking_localhost": true,
    "network.proxy.allow_bypass": false,
    "network.proxy.failover_direct": false,
    "network.proxy.socks5_remote_dns": true,
  };
}

export function userPreferences(folder: string, { proxy, local, languages }: ProfileWishes): string {
  const [ALLOW, DENY] = [1, 2];
  const all: Preferences = {
    ...{ ...NO_BACKGROUND_TRAFFIC, ...ONLY_THE_PAGE, ...DESKTOP, ...FOR_THE_RECORD, ...SPARED },
    ...(proxy && through(proxy)),
    ...(languages && { "intl.accept_languages": languages }),
    // Else it makes a folder for downloads in the user's home, although it refuses them all.
    "browser.download.folderList": 2,
    "browser.download.dir": folder,
    // Nobody would answer a question.
    ...Object.fromEntries(
      ["geo", "camera", "microphone", "persistent-storage"].map((name) => [`permissions.default.${name}`, DENY]),
    ),
    "permissions.default.local-network": local ? ALLOW : DENY,
    "permissions.default.loopback-network": local ? ALLOW : DENY,
  };
  return Object.entries(all)
    .map(([name, value]) => `user_pref(${JSON.stringify(name)}, ${JSON.stringify(value)});\n`)
    .join("");
}
