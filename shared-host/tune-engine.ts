// Sets the JavaScript engine up for a short run through many passes.

import { setFlagsFromString } from "node:v8";

/**
 * These cost the engine's own compiler more than a few seconds of our passes win back. Replacing a running loop can also
 * go on failing, thousands of times over, where a second loop follows it.
 */
const FLAGS = ["--no-turbo-inlining", "--no-turbo-loop-peeling", "--no-use-osr"];

/** Other versions may not know these, and would say so. */
const V8_11_FLAGS = [
  // Hundreds of functions are warm and few are hot, so each should run twice as long before it is optimised.
  "--interrupt-budget=150000",
  // The IR has more kinds of instruction than the four that an inline cache holds by default.
  "--max-valid-polymorphic-map-count=16",
  "--semi-space-growth-factor=4",
];

/**
 * Saves a large file a third of its processor time. Call this once everything is loaded, since saved bytecode must match
 * the flags.
 */
export function tuneEngineForCompiling(): void {
  setFlagsFromString([...FLAGS, ...(process.versions.v8.startsWith("11.") ? V8_11_FLAGS : [])].join(" "));
}
