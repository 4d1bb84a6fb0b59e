// The compiler declares only the registers that a program mentions. Nothing may show that the others are missing.

import { expect, test } from "@jest/globals";
import { diagnose, preprocessedText, unitOf } from "./support.js";

const INCLUDE = "#include <p18cxxx.h>\n";

test.each([
  ["a register and its bits", `${INCLUDE}void f(void) { LATB = PORTAbits.RA0 + PROD; }`],
  ["a name made by pasting", `${INCLUDE}#define PIN(p, n) LAT##p##bits.LAT##p##n\nvoid f(void) { PIN(C, 2) = 1; }`],
  ["a register that an earlier macro renames", `#define LATB leds\n${INCLUDE}#undef LATB\nvoid f(void) { leds = 1; }`],
  ["a later macro with a member's name", `${INCLUDE}#define RA0 PORTAbits.RA1\nchar f(void) { return RA0; }`],
  ["inline assembly", `${INCLUDE}void f(void) { _asm clrf TMR0L, 0 _endasm }`],
  ["a register named only by a pragma", `${INCLUDE}#pragma interrupt f save=TMR0L\nvoid f(void) {}`],
  [
    "pragmas on both sides of the header",
    `#pragma udata one\nchar a;\n#pragma udata two\n${INCLUDE}char b;\n#pragma udata three\nchar c;\nvoid f(void) { c = LATB; }`,
  ],
  ["the headers of two parts", `${INCLUDE}#include <p18f4520.h>\nvoid f(void) { LATB = TRISB; }`],
])("the unit is that of the whole header: %s", (_, source) => {
  expect(unitOf(source)).toEqual(unitOf(preprocessedText(source)));
});

test("preprocessed output declares every register", () => {
  expect(preprocessedText(INCLUDE)).toContain("TMR0L");
});

test("a misspelt register is matched with one that the program never mentions", () => {
  const diagnostics = diagnose(`${INCLUDE}void f(void) { OSCTUNEbit.PLLEN = 1; }`);
  expect(diagnostics).toHaveLength(1);
  expect(JSON.stringify(diagnostics[0])).toContain("OSCTUNEbits");
});
