export type Call = (native: (...args: unknown[]) => unknown, args: unknown[], self: unknown) => unknown;

/** Puts a stand-in over a built-in. A stand-in is a proxy, so it has the original's name and looks native. */
export interface Wrap {
  method(owner: object | undefined, name: string, call: Call): void;
  construction(owner: object, name: string, call: Call): void;
  setter(owner: object, name: string, call: Call): void;
  getter(owner: object | undefined, name: string, change: (value: unknown, self: object) => unknown): void;
  /** A stand-in that only looks. Whatever goes wrong in `look`, the page's call goes on. */
  before(look: (args: unknown[], self: unknown) => void): Call;
}

export function createWrap(): Wrap {
  const { apply, construct, defineProperty, getOwnPropertyDescriptor } = Reflect;
  type Native = (...args: unknown[]) => unknown;
  // Without a prototype, so that what a page adds to Object.prototype is not taken for a trap.
  const proxy = (native: Native, traps: ProxyHandler<Native>): Native =>
    new Proxy(native, Object.setPrototypeOf(traps, null));
  const calling = (native: Native, call: Call): Native =>
    proxy(native, { apply: (_, self, args) => call((...given) => apply(native, self, given), args, self) });
  const nativeOf = (owner: object | undefined, name: string): Native | undefined => {
    const value: unknown = owner && Reflect.get(owner, name);
    return typeof value === "function" ? (value as Native) : undefined;
  };

  return {
    method(owner, name, call) {
      const native = nativeOf(owner, name);
      if (!owner || !native) return;
      Reflect.set(owner, name, calling(native, call));
    },
    construction(owner, name, call) {
      const native = nativeOf(owner, name);
      if (!native) return;
      const value = proxy(native, {
        construct: (_, args, target) => call((...given) => construct(native, given, target), args, undefined) as object,
      });
      Reflect.set(owner, name, value);
      Reflect.set(native.prototype, "constructor", value);
    },
    setter(owner, name, call) {
      const native = getOwnPropertyDescriptor(owner, name)?.set;
      if (native) defineProperty(owner, name, { set: calling(native, call) });
    },
    getter(owner, name, change) {
      const native = owner && getOwnPropertyDescriptor(owner, name)?.get;
      if (native)
        defineProperty(owner, name, {
          get: proxy(native, { apply: (_, self) => change(apply(native, self, []), self) }),
        });
    },
    before: (look) => (native, args, self) => {
      try {
        look(args, self);
      } catch {}
      return apply(native, undefined, args);
    },
  };
}
