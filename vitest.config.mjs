import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Redis is not made for Windows.
    exclude: process.platform === "win32" ? ["test/crawler/renderers/queue/**"] : [],
    setupFiles: ["test/support/setup.ts"],
    // Only a bound on a test that hangs: nothing waits for it.
    testTimeout: 90_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
  },
});
