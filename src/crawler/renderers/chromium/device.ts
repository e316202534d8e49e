// The screen that a tab shows to pages.
import type { Options } from "../../options.ts";
import { DESKTOP, TALL } from "../browser/window.ts";
import type { Send } from "./drivers/driver.ts";

const PHONE = { width: 412, height: 915 };

export type Device = Pick<Options, "mobile" | "headed" | "interact">;

export const screenOf = ({ mobile }: Device): { width: number; height: number } => (mobile ? PHONE : DESKTOP);

export const paintedScale = ({ headed }: Device): number => (headed ? 1 : 0.05);

/** A window of that height, with the device's screen. */
export function windowOf(device: Device, height: number) {
  const { width, height: screenHeight } = screenOf(device);
  return { width, height, screenWidth: width, screenHeight, deviceScaleFactor: 1, mobile: device.mobile };
}

/** Pages are laid out in a very tall window, but painted small, since painting is what costs. */
export const crawlWindow = (device: Device, height = TALL) => ({
  ...windowOf(device, height),
  scale: paintedScale(device),
  dontSetVisibleSize: true,
});

/** Where no page has anything, so that nothing is drawn and no image decoded. The page is not told of it. */
const NOWHERE = { x: 0, y: 10_000_000, width: 1, height: 1 };

/** Only a pointer and a person need the window to be in view. */
export async function useTallWindow(send: Send, device: Device): Promise<void> {
  const viewport = device.headed || device.interact ? undefined : { ...NOWHERE, scale: paintedScale(device) };
  await send("Emulation.setDeviceMetricsOverride", { ...crawlWindow(device), viewport });
}
