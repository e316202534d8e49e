import type { Identity } from "../../session/user-agent.ts";
import type { Send } from "./drivers/driver.ts";

/** How a user agent names a system and its version, how client hints do, and how `navigator.platform` does. */
const SYSTEMS: [RegExp, hint: string, platform: string][] = [
  [/Android ?([\d.]*)/, "Android", "Linux armv81"],
  [/iPad.*? OS ([\d_]*)/, "iOS", "iPad"],
  [/iPhone OS ([\d_]*)/, "iOS", "iPhone"],
  [/Mac OS X ([\d_.]*)/, "macOS", "MacIntel"],
  [/Windows NT ([\d.]*)/, "Windows", "Win32"],
  [/CrOS \S+ ([\d.]*)/, "Chrome OS", "Linux x86_64"],
  [/Linux (?:aarch|arm)/, "Linux", "Linux aarch64"],
];

/** Gives the tab its user agent and language, and client hints and a `navigator` that agree with them. */
export async function introduce(send: Send, { userAgent, locale, languages }: Identity): Promise<void> {
  const [pattern, system = "Linux", platform = "Linux x86_64"] = SYSTEMS.find(([own]) => own.test(userAgent)) ?? [];
  const [, fullVersion, major = ""] = /Chrome\/((\d+)[\d.]*)/.exec(userAgent) ?? [];
  const mobile = /\bMobile\b/.test(userAgent);
  const brands = (version: string): { brand: string; version: string }[] => [
    { brand: "Chromium", version },
    { brand: /\bEdgA?\//.test(userAgent) ? "Microsoft Edge" : "Google Chrome", version },
    { brand: "Not?A_Brand", version: version.includes(".") ? "24.0.0.0" : "24" },
  ];
  await Promise.all([
    send("Emulation.setUserAgentOverride", {
      userAgent,
      platform,
      acceptLanguage: languages || undefined,
      // Only browsers of Chromium's family send client hints.
      userAgentMetadata: fullVersion
        ? {
            ...{ brands: brands(major), fullVersionList: brands(fullVersion), fullVersion, mobile, model: "" },
            platform: system,
            platformVersion: pattern?.exec(userAgent)?.[1]?.replaceAll("_", ".") ?? "",
            architecture: system === "Android" ? "" : platform.endsWith("aarch64") ? "arm" : "x86",
          }
        : undefined,
    }),
    // For Intl. It holds for a whole process, and is refused where another of our tabs has set it there already.
    send("Emulation.setLocaleOverride", { locale }).catch(() => {}),
  ]);
}
