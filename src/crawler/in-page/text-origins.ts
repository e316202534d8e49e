import type { DomWrite } from "./dom-writes.ts";
import type { Stacks } from "./stacks.ts";

/** Some of the text or markup that one call has put into the page. */
export interface AddedText {
  stack: Error;
  markup: string;
}

export interface TextOrigins {
  watch(write: DomWrite): void;
  all(): AddedText[];
}

/** Keeps samples, which are enough to tell whether a script writes the page's content. */
export function trackTextOrigins({ here }: Stacks): TextOrigins {
  const MOST = { looks: 3000, samples: 200, nodes: 100, length: 20_000 };
  const SHORTEST = 20;
  const { apply } = Reflect;
  const { Node: NativeNode } = window;
  const { createTreeWalker } = Document.prototype;
  const samples: AddedText[] = [];
  let looks = 0;

  const isCode = (node: Node | null): boolean => /^(?:script|style|title)$/i.test(node?.nodeName ?? "");

  function textsWithin(root: Node): string {
    const walker = apply(createTreeWalker, document, [root, NodeFilter.SHOW_TEXT]) as TreeWalker;
    let texts = "";
    for (let node: Node | null = root, i = 0; node && i < MOST.nodes; node = walker.nextNode(), i++) {
      const text = node.nodeType === 3 ? (node.nodeValue ?? "") : "";
      if (text.length >= SHORTEST && !isCode(node.parentNode)) texts += `${text}<br>`;
    }
    return texts;
  }

  return {
    all: () => samples,
    watch({ target, added }) {
      for (let i = 0; i < added.length && samples.length < MOST.samples && looks++ < MOST.looks; i++) {
        const given = added[i];
        const markup = given instanceof NativeNode ? textsWithin(given) : typeof given === "string" ? given : "";
        if (markup.length >= SHORTEST && !isCode(target))
          samples[samples.length] = { stack: here(), markup: markup.slice(0, MOST.length) };
      }
    },
  };
}
