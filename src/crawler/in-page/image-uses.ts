import type { Call, Wrap } from "./wrap-built-ins.ts";

/** The addresses, one to a line, of the images that a script has measured, drawn or waited for. */
export type UsedImages = () => string;

/** `onDraw` hears when the page takes an image's pixels, as onto a canvas. All else needs only its size. */
export function trackImageUses(wrap: Wrap, onDraw: () => void): UsedImages {
  const MOST = 5000;
  const TAKING: Record<string, string> = {
    CanvasRenderingContext2D: "drawImage createPattern",
    OffscreenCanvasRenderingContext2D: "drawImage createPattern",
    WebGLRenderingContext: "texImage2D texSubImage2D",
    WebGL2RenderingContext: "texImage2D texSubImage2D",
  };
  const { apply } = Reflect;
  const { HTMLImageElement: Img } = window;

  const used: Record<number, HTMLImageElement> = Object.create(null);
  let count = 0;
  function use(image: unknown): void {
    if (image instanceof Img && count < MOST) used[count++] = image;
  }
  const using =
    (counts: (args: unknown[], image: object) => boolean): Call =>
    (native, args, image) => {
      if (image instanceof Img && counts(args, image)) use(image);
      return apply(native, undefined, args);
    };
  // React listens to every image that it makes, and marks it first.
  const isReacts = (image: object): boolean => Object.keys(image).some((key) => key.startsWith("__reactProps$"));
  const listens = using((args, image) => (args[0] === "load" || args[0] === "error") && !isReacts(image));
  const always = using(() => true);
  wrap.method(EventTarget.prototype, "addEventListener", listens);
  wrap.method(Img.prototype, "decode", always);
  for (const name of ["onload", "onerror"]) wrap.setter(HTMLElement.prototype, name, always);
  for (const name of ["naturalWidth", "naturalHeight"])
    wrap.getter(Img.prototype, name, (size, image) => {
      use(image);
      return size;
    });

  function watch(owner: object | undefined, name: string): void {
    wrap.method(owner, name, (native, args) => {
      for (let i = 0; i < args.length; i++) {
        const image = args[i];
        if (!(image instanceof Img) || !image.currentSrc.startsWith("http")) continue;
        use(image);
        onDraw();
      }
      return apply(native, undefined, args);
    });
  }
  watch(window, "createImageBitmap");
  // Setting up all these types would cost each page some milliseconds, and few have a canvas.
  let isWatching = false;
  for (const { prototype } of [HTMLCanvasElement, OffscreenCanvas])
    wrap.method(prototype, "getContext", (getContext, args) => {
      for (const owner in isWatching ? {} : TAKING)
        for (const name of TAKING[owner]?.split(" ") ?? []) watch(Reflect.get(window, owner)?.prototype, name);
      isWatching = true;
      return apply(getContext, undefined, args);
    });

  return () => {
    const inSource = document.querySelectorAll("img[onload], img[onerror]");
    for (let i = 0; i < inSource.length; i++) use(inSource[i]);
    let lines = "";
    for (let i = 0; i < count; i++) lines += `${used[i]?.currentSrc.slice(0, 2000)}\n`;
    return lines;
  };
}
