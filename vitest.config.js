import { defineConfig } from "vitest/config";

export default defineConfig({
  // The limit only catches a hang; no test measures speed.
  test: {
    include: ["test/**/*.test.ts"],
    testTimeout: 120_000,
    isolate: false,
    expect: { requireAssertions: true },
    maxWorkers: "100%",
  },
});
