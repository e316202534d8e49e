import { type BrowserType, chromium } from "playwright-core";
import { addExtra } from "playwright-extra";
import StealthPlugin from "puppeteer-extra-plugin-stealth";

export function stealthyChromium(): Pick<BrowserType, "launch"> {
  const plugin = StealthPlugin();
  // It drops `srcdoc` from the DOM.
  plugin.enabledEvasions.delete("iframe.contentWindow");
  // These would replace the user agent and the language that `../introduce.ts` sets.
  plugin.enabledEvasions.delete("user-agent-override");
  plugin.enabledEvasions.delete("navigator.languages");
  const launcher = addExtra(chromium);
  launcher.use(plugin);
  return launcher;
}
