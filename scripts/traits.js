// Measures the real tools again, and writes src/toolchains/traits/measurements.ts. An argument picks the tools by name.
import { startVitest } from "vitest/node";

process.env.WRITE_TRAITS = "1";
await startVitest("test", ["measurements"], { project: "traits", run: true, testNamePattern: process.argv[2] });
