import { firstLineOf, RendergapError } from "../../../errors.ts";
import { openBrowser } from "./drivers/choose-driver.ts";
import { beginTabOperation, type TabOperation } from "./tab-operation.ts";

const SECONDS = 120;

/** Prints a document of our own, on the paper that its style names. The tab is offline, so all it needs must be within it. */
export async function printPdf(document: string, browserPath: string | undefined): Promise<Buffer> {
  const { browser } = await openBrowser({ browser: browserPath, headed: false, stealth: false });
  let operation: TabOperation | undefined;
  try {
    const context = await browser.newContext({ userAgent: browser.userAgent, insecure: false });
    const { session, ending } = await context.openPage();
    const { frameTree } = await session.send("Page.getFrameTree");
    operation = beginTabOperation(session, frameTree.frame.id);
    void ending.then((how) => operation?.end(new Error(`its tab ${how}`)));
    return await print(operation.withDeadline(SECONDS * 1000, new Error(`it took over ${SECONDS} s`)), document);
  } catch (cause) {
    const message = `The browser could not print the PDF: ${firstLineOf(cause)}.`;
    throw new RendergapError("print-failed", message, { cause });
  } finally {
    operation?.end();
    await browser.close();
  }
}

/** Runs in the page. Resolves, once all images have loaded, with the description of the first that is damaged. */
const firstDamagedImage = (): Promise<string | undefined> =>
  Promise.all(Array.from(document.images, (image) => image.decode().catch(() => image.alt))).then(
    (all) => all.find(Boolean) ?? undefined,
  );

async function print({ send, frameId }: TabOperation, html: string): Promise<Buffer> {
  await send("Network.enable");
  await send("Network.emulateNetworkConditions", {
    offline: true,
    latency: 0,
    downloadThroughput: -1,
    uploadThroughput: -1,
  });
  await send("Page.setDocumentContent", { frameId, html });
  const { result } = await send("Runtime.evaluate", { expression: `(${firstDamagedImage})()`, awaitPromise: true });
  if (result.value) throw new Error(`the image "${result.value}" is damaged`);
  const { data } = await send("Page.printToPDF", {
    preferCSSPageSize: true,
    printBackground: true,
    generateTaggedPDF: true,
    generateDocumentOutline: true,
  });
  return Buffer.from(data, "base64");
}
