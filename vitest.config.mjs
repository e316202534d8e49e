import { defineConfig } from "vitest/config";

/** These replace a module, and so need all modules anew. */
const MOCKING = ["test/crawler/external.test.ts"];
/** Redis is not made for Windows. */
const LEFT_OUT = process.platform === "win32" ? ["test/crawler/renderers/queue/**"] : [];

export default defineConfig({
  test: {
    setupFiles: ["test/support/setup.ts"],
    // Only a bound on a test that hangs: nothing waits for it.
    testTimeout: 90_000,
    hookTimeout: 120_000,
    // One more than two cores would take, since many tests mostly wait.
    maxWorkers: 3,
    restoreMocks: true,
    projects: [
      // Loading the library anew for each file would take a sixth of the whole run. So no file may leave state behind.
      {
        extends: true,
        test: { name: "shared", isolate: false, include: ["test/**/*.test.ts"], exclude: [...MOCKING, ...LEFT_OUT] },
      },
      { extends: true, test: { name: "mocking", include: MOCKING } },
    ],
  },
});
