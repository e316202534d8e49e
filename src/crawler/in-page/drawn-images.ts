import type { Wrap } from "./wrap-built-ins.ts";

/** Tells when the page takes an image's pixels, as onto a canvas. All else needs only its size. */
export function noteDrawnImages(wrap: Wrap, onDraw: () => void): void {
  const TAKING: Record<string, string> = {
    CanvasRenderingContext2D: "drawImage createPattern",
    OffscreenCanvasRenderingContext2D: "drawImage createPattern",
    WebGLRenderingContext: "texImage2D texSubImage2D",
    WebGL2RenderingContext: "texImage2D texSubImage2D",
  };
  const { apply } = Reflect;
  const { HTMLImageElement: Img } = window;

  function watch(owner: object | undefined, name: string): void {
    wrap.method(owner, name, (native, args) => {
      for (let i = 0; i < args.length; i++) {
        const image = args[i];
        if (image instanceof Img && image.currentSrc.startsWith("http")) onDraw();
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
}
