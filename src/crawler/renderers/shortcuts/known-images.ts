const MOST_KNOWN = 50_000;

/** `whole` is an image that the browser is left to load: one that is small, or whose size could not be read. */
export type KnownImage = Buffer | "whole";

/** The stand-ins that a crawl has made, for all its tabs. */
export interface KnownImages {
  /** Set once a page has taken an image's pixels. From then on, all are loaded whole. */
  areDrawn: boolean;
  get(url: string): KnownImage | undefined;
  set(url: string, image: KnownImage): void;
}

export function knownImages(): KnownImages {
  const images = new Map<string, KnownImage>();
  return {
    areDrawn: false,
    get: (url) => (/\.(?:svg|ico)(?:\?|$)/i.test(url) ? "whole" : images.get(url)),
    set(url, image) {
      if (images.size >= MOST_KNOWN) images.clear();
      images.set(url, image);
    },
  };
}
