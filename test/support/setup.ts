import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll } from "vitest";
import { cleanUps } from "./scratch.ts";

fc.configureGlobal({ seed: 20261221, numRuns: 500 });

// No test may touch the profiles of the person who runs it.
const home = mkdtempSync(join(tmpdir(), "rendergap-test-"));
process.env.RENDERGAP_HOME = home;
// With this, a Firefox that tried to reach any address but loopback would end at once, and its test fail.
process.env.MOZ_DISABLE_NONLOCAL_CONNECTIONS = "1";

afterAll(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
  rmSync(home, { recursive: true, force: true });
});
