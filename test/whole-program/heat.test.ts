import { expect, test } from "@jest/globals";
import { answerOf, optimise } from "./support.js";

const STEPS = 120;

function program(calls: string): string {
  const steps = Array.from(
    { length: STEPS },
    (_, index) => `void step${index}(void) { total = total * 3 + other; other ^= total >> 1; LATA = ${index}; }`,
  );
  return `volatile unsigned long total, other; volatile u8 i, j;
    ${steps.join("\n")}
    void all(void) { ${steps.map((_, index) => `step${index}();`).join(" ")} }
    void main(void) { total = 1; other = 2; ${calls} FINISH(total) }`;
}

test("a large program that seems busy throughout is still made small", async () => {
  const once = await optimise({ "main.c": program("all();") });
  const looped = await optimise({
    "main.c": program("for (i = 0; i < HIDDEN(1); i++) for (j = 0; j < i + 1; j++) all();"),
  });
  expect(answerOf(looped)).toBe(answerOf(once));
  expect(typeof answerOf(once)).toBe("number");
  expect(looped.flashBytes).toBeLessThan(once.flashBytes + 100);
});
