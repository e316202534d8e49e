import type { Wrap } from "./wrap-built-ins.ts";

/** Keeps a film at its first picture unless the page follows how far it has come. To the page, it plays. */
export function holdFilms(wrap: Wrap): void {
  const { apply, getOwnPropertyDescriptor } = Reflect;
  const { HTMLVideoElement: Video } = window;
  const { prototype: media } = HTMLMediaElement;
  const { addEventListener } = EventTarget.prototype;
  const { get: rateOf, set: setRate } = getOwnPropertyDescriptor(media, "playbackRate") as Required<PropertyDescriptor>;
  /** The rate that each held film has for the page. */
  const held = new WeakMap<object, number>();
  const followed = new WeakSet<object>();
  /** The films whose next `ratechange` is our doing. */
  const changed = new WeakSet<object>();

  function change(film: object, rate: number): void {
    changed.add(film);
    apply(setRate, film, [rate]);
  }
  function release(film: object): void {
    const rate = held.get(film);
    if (held.delete(film)) change(film, rate ?? 1);
  }
  /** React listens for everything, so its props tell. */
  function isFollowed(film: HTMLVideoElement): boolean {
    const props = Reflect.get(film, Object.keys(film).find((key) => key.startsWith("__reactProps$")) ?? "");
    return !!(
      film.ontimeupdate ??
      film.onended ??
      (props ? (props.onTimeUpdate ?? props.onEnded) : followed.has(film))
    );
  }
  const on = (type: string, listener: (film: HTMLVideoElement, event: Event) => unknown): void =>
    apply(addEventListener, window, [
      type,
      (event: Event) => event.target instanceof Video && listener(event.target, event),
      true,
    ]);

  on("loadedmetadata", (film) => {
    if (isFollowed(film) || apply(rateOf, film, []) === 0) return;
    held.set(film, apply(rateOf, film, []));
    change(film, 0);
  });
  on("ratechange", (film, event) => changed.delete(film) && event.stopImmediatePropagation());
  wrap.method(EventTarget.prototype, "addEventListener", (listen, args, film) => {
    if ((args[0] === "timeupdate" || args[0] === "ended") && film instanceof Video) {
      followed.add(film);
      release(film);
    }
    return apply(listen, undefined, args);
  });
  wrap.getter(media, "playbackRate", (rate, film) => held.get(film) ?? rate);
  wrap.getter(media, "currentTime", (time, film) => {
    release(film);
    return time;
  });
  wrap.setter(media, "playbackRate", (set, args, film) => {
    held.delete(film as object);
    return set(args[0]);
  });
  for (const name of ["ontimeupdate", "onended"])
    wrap.setter(HTMLElement.prototype, name, (set, args, film) => {
      release(film as object);
      return set(args[0]);
    });
}
