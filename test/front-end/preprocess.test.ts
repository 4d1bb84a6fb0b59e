import { expect, test } from "@jest/globals";
import { bytesOf, diagnose, numbers, preprocessed, preprocessedText, unitOf } from "./support.js";

test.each([
  ["a macro does not expand inside itself", "#define a a b\n#define b a\na", "a a"],
  ["a painted name stays so in an argument", "#define id(x) x\n#define r r + 1\nid(id(r))", "r + 1"],
  ["the rescan takes in the following source", "#define f(x) x g\n#define g(x) [x]\nf(1)(2)", "1 [2]"],
  ["a function-like name alone is left", "#define f(x) x\nf + f\n(1)", "f + 1"],
  ["arguments expand first, but not beside # or ##", "#define N 4\n#define m(x) x #x x##1\nm(N)", '4 "N" N1'],
  ["# escapes literals and squeezes blanks", '#define s(x) #x\ns( a   "\\n" )', '"a \\"\\\\n\\""'],
  ["empty arguments paste to nothing", "#define j(a,b,c) <a##b##c>\nj(,,) j(1,,3) j(,2,)", "<> <13> <2>"],
  ["a paste that makes no token leaves two", "#define m(p) p##.##b\nm(s)", "s.b"],
  ["## may open a body", "#define m(p) ##p\nm(s)", "s"],
  ["variable arguments", "#define v(a,...) a(__VA_ARGS__)\nv(f,1,2) v(g)", "f(1,2) g()"],
  ["a conditional inside arguments", "#define m(x) x\nm(\n#if 0\n1\n#else\n2\n#endif\n)", "2"],
  ["a skipped group may hold anything", "#if 0\ndon't\n#elsif\n#if (\n#endif\n#elif 1\nyes\n#else\nno\n#endif", "yes"],
  ["blanks may follow a continuation", "#define m 1 \\  \n 2\nm", "1 2"],
  ["a doubled backslash continues too", "#if 1 && \\\\\n 1\nyes\n#endif", "yes"],
  ["a line comment continues", "// a \\\nb\nc", "c"],
  ["#if is unsigned when either side is", "#if -1 < 0u\nno\n#elif 1 << 20 == 1048576\nyes\n#endif", "yes"],
  ["#if does not evaluate what it skips", "#if 0 && 1 / 0 || (1 ? 2 : 1 % 0)\nyes\n#endif", "yes"],
  ["#line renames", '#line 70 "b.c"\n__LINE__ __FILE__', '70 "b.c"'],
  ["digraphs are plain, except under #", "%:define s(x) %:x\n<% s(<:) %>", '{ "<:" }'],
  ["output keeps tokens apart", "#define m -\n-m", "- -"],
  ["_Pragma", '_Pragma("code x") a', "#pragma code x a"],
])("%s", (_, source, expected) => {
  expect(preprocessed(source)).toBe(expected);
});

test("trigraphs count only under --iso", () => {
  expect(preprocessed('"what??!"')).toBe('"what??!"');
  expect(preprocessed('"what??!"', { iso: true })).toBe('"what|"');
});

test("predefines the device, the model and the mode", () => {
  const names = "__18CXX __18F4620 __SMALL__ __LARGE__ __TRADITIONAL18__ __EXTENDED18__";
  expect(preprocessed(names)).toBe("1 1 1 __LARGE__ 1 __EXTENDED18__");
  expect(preprocessed(names, { largeCode: true, extended: true })).toBe("1 1 __SMALL__ 1 __TRADITIONAL18__ 1");
  expect(preprocessed("__DATE__ __TIME__", { time: new Date(2020, 1, 3, 4, 5, 6) })).toBe('"Feb 03 2020" "04:05:06"');
  expect(preprocessedText("__DATE__", { time: new Date(2020, 1, 3), iso: true })).toContain('"Feb  3 2020"');
  expect(preprocessed("A B C(2)", { defines: ["A", "B=x=y", "C(n)=n*n"] })).toBe("1 x=y 2*2");
});

test("preprocessed output compiles to the same unit", () => {
  const source =
    "#include <p18cxxx.h>\n#define AT 0x200\n#pragma code c=AT\nvoid f(void) {\n  PORTB = 1;\n  Nop();\n}\n";
  expect(unitOf(preprocessedText(source))).toEqual(unitOf(source));
});

test("lines are counted through splices and comments", () => {
  expect(diagnose("#define a \\\n 1\n/*\n*/ int x = \\\n  y;")[0]).toMatchObject({ line: 5, column: 3 });
});

test("a quoted header is looked for beside its includer, in -I, then in the project's directory", () => {
  const files = { "lib/a.h": '#include "b.h"\n#include "c.h"\n#include "d.h"', "lib/b.h": "1", "inc/b.h": "no" };
  const more = { "inc/c.h": "2", "c.h": "no", "d.h": "3" };
  expect(preprocessed('#include "LIB\\A.H"', { files: { ...files, ...more }, includeDirectories: ["inc"] })).toBe(
    "1 2 3",
  );
});

test("our headers do not pick up a project's file", () => {
  const options = { files: { "p18f4620.h": "#error wrong" }, includeDirectories: ["."] };
  expect(numbers("#include <p18cxxx.h>", options)).toEqual([]);
});

test("a project's names win over those of our headers, before or after", () => {
  const own = "typedef long PORTA;\nstatic char PORTB(void) { return 1; }\n#define ACCESS 7\n";
  const use = "PORTA x = ACCESS; void f(void) { PORTB(); }";
  for (const source of [`${own}#include <p18cxxx.h>\n${use}`, `#include <p18cxxx.h>\n${own}${use}`]) {
    expect(numbers(source)).toEqual([]);
    expect(bytesOf(source)).toEqual([7, 0, 0, 0]);
  }
});

test("under --iso a macro or a parameter named L leaves wide literals alone", () => {
  const source = "#define L 1\nL'a' L\"b\" L 'c' L";
  expect(preprocessed(source, { iso: true }).replaceAll(" ", "")).toBe("L'a'L\"b\"1'c'1");
  expect(preprocessed(source).replaceAll(" ", "")).toBe("1'a'1\"b\"1'c'1");
  expect(preprocessed("#define m(L) L'a'+L\nm(2)", { iso: true })).toBe("L'a'+2");
});

const latin1 = (text: string) => Buffer.from(text, "latin1");
const CLEAN = 'char x[] = "ab"; // note\n#define A \\\n 1\nchar y = A;\n';

test.each([
  ["CRLF", latin1(CLEAN.replaceAll("\n", "\r\n"))],
  ["lone CR", latin1(CLEAN.replaceAll("\n", "\r"))],
  ["Ctrl-Z and no last newline", latin1(`${CLEAN.trimEnd()}\x1a`)],
  ["a no-break space", Buffer.from(CLEAN.replace("[] =", "[]\u00a0=").replace("y =", "y\u3000="))],
  ["a UTF-8 mark", Buffer.from(`\ufeff${CLEAN}`)],
  ["UTF-16", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
  ["a Shift-JIS comment that ends in byte 5C", latin1(CLEAN.replace("note", "\x8b\x40\x94\x5c"))],
])("%s gives the same unit as a clean file", (_, bytes) => {
  expect(unitOf(bytes)).toEqual(unitOf(CLEAN));
});

test.each([
  ["a code page", "\xe9\\n", [0xe9, 10]],
  ["Shift-JIS with a second byte of 5C", "\x95\x5c\x8e\xa6\x94\x5c", [0x95, 0x5c, 0x8e, 0xa6, 0x94, 0x5c]],
  ["Shift-JIS with that byte doubled by hand", "\x95\x5c\x5c\x8e\xa6", [0x95, 0x5c, 0x8e, 0xa6]],
])("bytes of %s pass through a literal", (_, text, bytes) => {
  expect(bytesOf(latin1(`char x[] = "${text}";`))).toEqual([...bytes, 0]);
});
