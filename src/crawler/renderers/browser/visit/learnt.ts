import type { RecentAnswers } from "../../causes/data-origins.ts";
import { type KnownControls, knownControls } from "../../interaction/known-controls.ts";
import { type KnownImages, knownImages } from "../../shortcuts/known-images.ts";
import { type SlowAnswers, slowAnswers } from "../../shortcuts/slow-answers.ts";
import type { KnownCode } from "./code-positions.ts";
import type { KnownHandlers } from "./handlers.ts";

/** What a crawl has found out of its sites' code, controls and files. */
export interface Learnt {
  code: KnownCode;
  handlers: KnownHandlers;
  answers: RecentAnswers;
  controls: KnownControls;
  images: KnownImages;
  slow: SlowAnswers;
  /** By a file's address and what tells one answer to it from another. Most pages then read none of their scripts. */
  fingerprints: Map<string, string>;
}

export const nothingLearnt = (): Learnt => ({
  code: { functions: new Map(), maps: new Map() },
  handlers: new Map(),
  answers: new Map(),
  controls: knownControls(),
  images: knownImages(),
  slow: slowAnswers(),
  fingerprints: new Map(),
});
