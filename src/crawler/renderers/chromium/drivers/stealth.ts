import { type BrowserType, chromium } from "playwright-core";
import { addExtra } from "playwright-extra";
import StealthPlugin from "puppeteer-extra-plugin-stealth";

export function stealthyChromium(): Pick<BrowserType, "launch"> {
  const plugin = StealthPlugin();
  // It drops `srcdoc` from the DOM.
  plugin.enabledEvasions.delete("iframe.contentWindow");
  // It would replace the user agent that was asked for. `../device.ts` hides the headless one instead.
  plugin.enabledEvasions.delete("user-agent-override");
  const launcher = addExtra(chromium);
  launcher.use(plugin);
  return launcher;
}
