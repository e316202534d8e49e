// Chromium reads only the last --disable-features and --enable-features, so ours have to repeat Playwright's.

/** What Playwright sets against crashes, broken interception and background traffic. A test holds it to the real ones. */
export const PLAYWRIGHT_FEATURES = {
  disabled: [
    "AvoidUnnecessaryBeforeUnloadCheckSync",
    "DestroyProfileOnBrowserClose",
    "HttpsUpgrades",
    "HttpsFirstBalancedModeAutoEnable",
    "LensOverlay",
    "MediaRouter",
    "PaintHolding",
    "SuppressFullscreenFromUnfocusedView",
    "ThirdPartyStoragePartitioning",
    "AvoidCorsURLLoaderRestartOnRedirect",
    "TcpPortRandomizationWin",
    "OptimizationHints",
    "NetworkTimeServiceQuerying",
    "AimEnabled",
    "PreconnectToSearch",
    "msForceBrowserSignIn",
    "msEdgeUpdateLaunchServicesPreferredVersion",
  ],
  enabled: ["CDPScreenshotNewSurface", "SkipListAccountsWithoutGaiaCookies"],
};

/** Some are among Playwright's too, but we need them whatever it does. */
const DISABLED = [
  // With these off, a tab keeps its process and its frame from page to page.
  ...["RenderDocument", "BackForwardCache", "PaintHolding", "ProactivelySwapBrowsingInstance"],
  // These would fetch what we did not ask for.
  ...["HttpsUpgrades", "HttpsFirstBalancedModeAutoEnable", "Prerender2", "AutofillServerCommunication", "Translate"],
  // A full browser would start a process for these with each tab, and they are a third of its cost.
  ...["WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "WebUIOmniboxFullPopup", "InitialWebUI", "WebUIReloadButton"],
  ...["PreloadTopChromeWebUI", "SpareRendererForSitePerProcess"],
];

const ENABLED = [
  // Speculation rules would fetch pages past robots.txt and the logout guard, unseen. They are left no room to start.
  "PrefetchSchedulerTesting:kPrefetchSchedulerTestingActiveSetSizeLimitForBase/0/kPrefetchSchedulerTestingActiveSetSizeLimitForBurst/0",
];

export const featureFlags = (alsoDisabled: string[]): string[] => [
  `--enable-features=${[...PLAYWRIGHT_FEATURES.enabled, ...ENABLED].join()}`,
  `--disable-features=${[...new Set([...PLAYWRIGHT_FEATURES.disabled, ...DISABLED, ...alsoDisabled])].join()}`,
];
