import { expect, test } from "@jest/globals";
import { readRequired } from "../../shared-host/file-system.js";
import { answerOf, execute, type Linked, link, optimise, sectionOf } from "./support.js";

const ramOf = ({ fileSystem }: Linked): number =>
  JSON.parse(Buffer.from(readRequired(fileSystem, "app.json")).toString()).used.ram;

const RECURSIVE = `
  u8 down(u8 n) { return n ? down(n - 1) + 1 : 0; }
  void fill(u8 *to, u8 count) { while (count) { count--; to[count] = HIDDEN(count); } }
  u16 leaf(u8 first, u16 second) { u8 few[3]; fill(few, HIDDEN(3)); return few[first] + second; }
  u16 middle(u8 index) {
    u8 many[50], i; u16 sum = 0;
    fill(many, 50);
    for (i = 0; i < 50; i++) sum += many[i];
    return sum + leaf(HIDDEN(2), index) + leaf(HIDDEN(1), 300) + many[index];
  }
  void main(void) { u8 mine[40]; u16 sum; fill(mine, 40); sum = middle(HIDDEN(7)) + middle(HIDDEN(9));
    FINISH(sum + mine[39] + down(HIDDEN(3))) }`;
const RECURSIVE_ANSWER = 2 * (1225 + 2 + 301) + 2 * (7 + 9) + 39 + 3;

test.each([false, true])("locals go back on a stack that cannot shrink; extended: %s", async (extended) => {
  const files = { "main.c": RECURSIVE };
  const firmware = await optimise(files, { extended });
  expect(answerOf(firmware)).toBe(RECURSIVE_ANSWER);
  expect(sectionOf(firmware, ".stack").size).toBe(256);
  expect(execute(firmware).softwareStackBytes).toBeGreaterThanOrEqual(90);
  expect(firmware.explained).not.toMatch(/middle keeps/);
});

test("dropped variables pay for static frames first", async () => {
  const files = { "main.c": `u8 unused[200];${RECURSIVE}` };
  const firmware = await optimise(files);
  expect(answerOf(firmware)).toBe(RECURSIVE_ANSWER);
  expect(execute(firmware).softwareStackBytes).toBeLessThan(20);
  expect(ramOf(firmware)).toBeLessThanOrEqual(ramOf(await link(files, { linker: ["--no-whole-program"] })));
});

test("only as many locals go back as it takes", async () => {
  const files = { "main.c": `u8 unused[80];${RECURSIVE}` };
  const firmware = await optimise(files);
  expect(answerOf(firmware)).toBe(RECURSIVE_ANSWER);
  expect(execute(firmware).softwareStackBytes).toBeLessThan(90);
  expect(ramOf(firmware)).toBeLessThanOrEqual(ramOf(await link(files, { linker: ["--no-whole-program"] })));
});

test("locals that would overflow the stack stay static", async () => {
  const firmware = await optimise({
    "main.c": `u8 down(u8 n) { return n ? down(n - 1) + 1 : 0; }
      u8 inner(void) { volatile u8 mine[120]; mine[119] = 2; return mine[119] + down(HIDDEN(3)); }
      u8 outer(void) { volatile u8 mine[120]; mine[119] = 4; return inner() + mine[119]; }
      void main(void) { volatile u8 mine[120]; mine[119] = 8; FINISH(outer() + mine[119]) }`,
  });
  expect(answerOf(firmware)).toBe(17);
  expect(execute(firmware).softwareStackBytes).toBeLessThan(20);
});

test("a stack shrinks to its measured depth when the allowances are not enough", async () => {
  const files = {
    "main.c": `u8 inner(void) { volatile u8 mine[120]; mine[119] = 2; return mine[119]; }
      void main(void) { volatile u8 mine[124]; mine[119] = 8; FINISH(inner() + mine[119]) }`,
  };
  const firmware = await optimise(files);
  expect(answerOf(firmware)).toBe(10);
  expect(execute(firmware).softwareStackBytes).toBeLessThan(sectionOf(firmware, ".stack").size);
  expect(sectionOf(firmware, ".stack").size).toBeLessThan(16);
});
