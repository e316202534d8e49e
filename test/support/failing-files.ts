// The file system as Windows has it, played by putting errors into Node's own functions.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { onTestFinished, vi } from "vitest";

/** For this test, `instead` is called in place of the function, which it gets as its first argument. */
export function replacing(name, instead) {
  const real = fs[name];
  fs[name] = (...args) => instead(real, ...args);
  syncBuiltinESMExports();
  onTestFinished(() => {
    fs[name] = real;
    syncBuiltinESMExports();
  });
}

/** The function throws whenever `codeFor` its arguments gives a code. */
export function failing(name, codeFor) {
  replacing(name, (real, ...args) => {
    const code = codeFor(...args);
    if (!code) return real(...args);
    const syscall = name.replace("Sync", "");
    throw Object.assign(new Error(`${code}: injected, ${syscall} '${args[0]}'`), { code, syscall });
  });
}

/** Each path is held by another program when it is first tried, and then for as long as there are `codes`. */
export function heldAtFirst(name, codes = ["EPERM", "EACCES", "EBUSY"]) {
  const tries = new Map();
  failing(name, (path) => codes[tries.set(path, (tries.get(path) ?? -1) + 1).get(path) % (codes.length + 1)]);
  return tries;
}

/** For this test a blocking pause takes no time. The function that it returns says how long they would have been. */
export function skippingPauses() {
  let skipped = 0;
  vi.spyOn(Atomics, "wait").mockImplementation((_, __, ___, milliseconds) => {
    skipped += milliseconds;
  });
  onTestFinished(() => void vi.restoreAllMocks());
  return () => skipped;
}
