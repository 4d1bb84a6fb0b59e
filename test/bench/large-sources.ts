// Portable C of any length, for timing the tools. Every line differs, and main reaches all of them.

import { type Chance, chanceFrom, times } from "../random/chance.js";

const LINES_PER_FUNCTION = 20;

const DECLARATIONS = `volatile unsigned char port;
unsigned char bytes[32], mode;
unsigned short words[16], level;
struct { unsigned ready : 1, error : 1, count : 4; } status;
`;

const LOCALS = "unsigned char i, x = port; unsigned short sum = n;";

export function manyFunctions(lines: number): string {
  const chance = chanceFrom(lines);
  const count = lines / LINES_PER_FUNCTION;
  const functions = times(count, (index) => {
    const call = index < 8 ? "sum++;" : `if (x == ${index % 250}) sum += step${chance.below(8)}(sum);`;
    const body = [LOCALS, ...times(LINES_PER_FUNCTION - 6, () => statement(chance)), call, "return sum + x;"];
    return `unsigned short step${index}(unsigned short n) {\n  ${body.join("\n  ")}\n}\n`;
  });
  const calls = times(count, (index) => `  level = step${index}(level);\n`);
  return `${DECLARATIONS}${functions.join("")}void main(void) {\n${calls.join("")}}\n`;
}

export function oneFunction(lines: number): string {
  const chance = chanceFrom(lines);
  const body = ["unsigned short n = level;", LOCALS, ...times(lines, () => statement(chance)), "port = sum + x;"];
  return `${DECLARATIONS}void main(void) {\n  ${body.join("\n  ")}\n}\n`;
}

export function oneSwitch(lines: number): string {
  const chance = chanceFrom(lines);
  const cases = times(
    lines,
    (index) => `case ${3 * index}: x += ${chance.between(1, 200)}; sum ^= bytes[${chance.below(32)}]; port = x; break;`,
  );
  const loop = ["for (;;) {", "switch (level) {", ...cases, "}", "level = sum;", "}"];
  return `${DECLARATIONS}void main(void) {\n  ${["unsigned short n = level;", LOCALS, ...loop].join("\n  ")}\n}\n`;
}

/** A third of the lines declare a variable, and each is live across all the branches. */
export function manyVariables(lines: number): string {
  const body = [
    ...times(lines / 3, (index) => `unsigned char v${index} = port;`),
    ...times(lines / 3, (index) => `if (port & ${2 ** (index % 8)}) v${index} += ${(index % 100) + 1};`),
    ...times(lines / 3, (index) => `port = v${index};`),
  ];
  return `${DECLARATIONS}void main(void) {\n  ${body.join("\n  ")}\n}\n`;
}

function statement(chance: Chance): string {
  const [byte, small, index] = [chance.between(1, 127), chance.between(1, 7), chance.below(16)];
  return chance.pick([
    `if (port & ${2 ** small}) sum += bytes[${index}]; else x ^= ${byte};`,
    `for (i = 0; i < ${small + 8}; i++) sum += bytes[i] ^ ${byte};`,
    `words[${index}] = (sum >> ${small}) + ${byte};`,
    `bytes[x & 31] = port + ${byte};`,
    `if (sum > words[${index}] && !status.error) status.count = x + ${small};`,
    `switch (mode) { case ${small}: x += ${byte}; break; case ${index + 8}: status.ready = 1; break; default: port = x; }`,
    `x = (x << 1) + bytes[${index + 16}] - ${byte};`,
    `while (port == ${byte}) level -= ${small};`,
  ]);
}
