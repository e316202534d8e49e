// The screen and the name that a tab shows to pages.
import type { Options } from "../../options.ts";
import type { Send } from "./drivers/driver.ts";

export const TALL = 9000;
const DESKTOP = { width: 1280, height: 800 };
const PHONE = { width: 412, height: 915 };

type Device = Pick<Options, "mobile" | "headed">;

export const screenOf = ({ mobile }: Device): { width: number; height: number } => (mobile ? PHONE : DESKTOP);

/** Lays pages out in a very tall window, but paints them small, since painting is what costs. */
export async function useTallWindow(send: Send, device: Device): Promise<void> {
  await setWindow(send, device, { height: TALL, scale: device.headed ? 1 : 0.05, dontSetVisibleSize: true });
}

export async function setWindow(
  send: Send,
  device: Device,
  shape: { height: number; scale?: number; dontSetVisibleSize?: boolean },
): Promise<void> {
  const { width, height } = screenOf(device);
  const screen = { screenWidth: width, screenHeight: height, deviceScaleFactor: 1, mobile: device.mobile };
  await send("Emulation.setDeviceMetricsOverride", { width, ...screen, ...shape });
}

const PLATFORMS: [RegExp, platform: string][] = [
  [/Android ([\d.]*)/, "Android"],
  [/(?:iPhone|CPU) OS ([\d_]*)/, "iOS"],
  [/Mac OS X ([\d_]*)/, "macOS"],
  [/Windows NT ([\d.]*)/, "Windows"],
];

/** Gives the tab its user agent, and client hints that agree with it. */
export async function introduce(
  send: Send,
  userAgent: string,
  { mobile, stealth }: Pick<Options, "mobile" | "stealth">,
): Promise<void> {
  const [pattern, platform = "Linux"] = PLATFORMS.find(([own]) => own.test(userAgent)) ?? [];
  const platformVersion = pattern?.exec(userAgent)?.[1]?.replaceAll("_", ".") ?? "";
  // The browser's own brands say "HeadlessChrome".
  const brands = [
    { brand: "Chromium", version: /Chrome\/(\d+)/.exec(userAgent)?.[1] ?? "" },
    { brand: "Not?A_Brand", version: "24" },
  ];
  const hints = { platform, platformVersion, mobile, architecture: mobile ? "" : "x86", model: "" };
  await send("Emulation.setUserAgentOverride", {
    userAgent,
    userAgentMetadata: { ...hints, ...(stealth && { brands, fullVersionList: brands }) },
    acceptLanguage: stealth ? "en-US,en" : undefined,
  });
}
