import { expect, test } from "@jest/globals";
import { diagnose, numbers, type Options } from "./support.js";

const DECLARATIONS = `#include <stdio.h>
#include <string.h>
unsigned char a, b, buffer[200]; signed char s; int i; unsigned u; long l; float r; char text[9];`;

const source = (body: string) => `${DECLARATIONS}\nvoid f(int p) { ${body} }`;
const drawn = (body: string, options?: Options) => numbers(source(body), options);

test.each([
  [2920, "l = 50 / 2 * 21;"],
  [2920, "u = 1 << 11;"],
  [2920, "u &= ~0x80;"],
  [2920, "u &= ~b;"],
  [2920, "l = 40000 * 1000;"],
  [2920, "r = 100 * 3;"],
  [2920, "if (a < 100 * 3) ;"],
  [2920, "a = 100 * 3 / 2;"],
  [2920, "buffer[64 * 2] = 0;"],
  [2920, "static int k = 127 + 1;"],
  [2921, "i = a * b;"],
  [2921, "i = a * 100;"],
  [2921, "u = a + b;"],
  [2921, "i = a - b;"],
  [2921, "u = (a << 8) + b;"],
  [2921, "u |= 1 << a;"],
  [2921, "u = (unsigned)(a << 8);"],
  [2921, "a = (a + b) / 2;"],
  [2921, "r = (a << 4) + (b >> 4);"],
  [2921, "l = u * 40000;"],
  [2921, "unsigned char x = 200, y = 100; u = x + y;"],
  [2922, "i = p >> 2;"],
  [2922, "s >>= 1;"],
  [2923, "a *= 0.7;"],
  [2055, "if (a - 1 < 0) ;"],
  [2924, 'printf("%s", "literal");'],
  [2924, 'printf("%S", text);'],
  [2924, 'printf("%d", l);'],
  [2924, 'printf("%f", l);'],
  [2924, 'printf("%.2f %d", r, l);'],
  [2924, 'printf("%q", i);'],
  [2925, 'printf("%d %*d", 1, 2);'],
])("%d: %s", (number, body) => {
  expect(drawn(body)).toEqual([number]);
});

test.each([
  "a = 50 / 2 * 21;",
  "a &= ~0x80; u = a & ~0x80;",
  "if (a == -1 || a == ~b || a - 9 > 7) ;",
  "l = 50L / 2 * 21; u = 1U * 300 << 2;",
  "a = a * b + (b << 4);",
  "u = (unsigned)a * b + ((unsigned)a << 8 | b);",
  "u = (a & 15) * (b & 15); u = (a & 7) << 4;",
  "u = (unsigned char)(a * b); u = a * b & 0xFF; u = (a + b) % 16;",
  "u = a + 1; buffer[a + b] = 0; if (a & 1 << b) ;",
  "unsigned char x = 2, y = 3; u = x * y;",
  "a = p >> 8; i = p >> 4 & 0xFF; i = u >> 1; i = (int)a >> 1;",
  "int x = a; i = x >> 1;",
  'printf("%c %d %lu %s %S %Hx %%", a, s, l, text, "literal", (short long)1); strcpypgm2ram(text, "near to far");',
])("is silent on %s", (body) => {
  expect(drawn(body)).toEqual([]);
});

test("what is only possible is a message", () => {
  const body = "i = a * 3; if (b < 8) u = 1 << b; if (p > 0) i = p >> 1;";
  expect([drawn(body), drawn(body, { warningLevel: 3 })]).toEqual([[], [3921, 3921, 3922]]);
});

test("promotions leave only the shift to warn about, and --iso nothing", () => {
  const body = "i = a * b; l = 1 << 11; i = p >> 2;";
  expect([drawn(body, { promoteIntegers: true }), drawn(body, { iso: true })]).toEqual([[2922], []]);
});

test.each([
  ["l = 50 / 2 * 21;", "this constant is 13 in C18, and 525 in ISO C", "(int) before its first operand"],
  ["l = a * b;", "'*' works in 8 bits here", "cast an operand to 'long'"],
  ['strcpy(text, "x");', "program memory (rom) is used as a pointer to data memory (ram)", "'strcpypgm2ram'"],
])("%s names the cause and the fix", (body, cause, fix) => {
  const [{ message, notes }] = diagnose(source(body));
  expect(message).toContain(cause);
  expect(notes?.[0]).toContain(fix);
});

test("a literal needs %HS in the large model", () => {
  expect(diagnose(source('printf("%S", "x");'), { largeCode: true })[0].message).toContain("use '%HS'");
});

test("the float conversions take floats without comment", () => {
  expect(drawn('printf("%f %8.2e %G %lf", r, r, r, r);')).toEqual([]);
});
