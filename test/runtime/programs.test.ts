// The library as C programs meet it: through its headers, under each memory model and storage option.

import { describe, expect, test } from "@jest/globals";
import { addressOf, build, buildAndRun, type Files, run } from "../support/toolchain.js";

const HEADERS = "stddef stdarg limits delays string stdio stdlib ctype math setjmp errno float stdint stdbool assert";
const EVERY_HEADER = `${HEADERS} GenericTypeDefs`;

function program(body: string, declarations = "", headers = "stdio stdlib"): Files {
  const includes = headers.replace(/(\S+) ?/g, "#include <$1.h>\n");
  return { "main.c": `${includes}${declarations}\nvoid main(void) {\n${body}\n_asm sleep _endasm\n}\n` };
}

async function outputOf(files: Files, flags = ""): Promise<string> {
  const { output, finished } = await buildAndRun(files, { compiler: flags.split(" ").filter(Boolean) });
  expect(finished).toBe(true);
  return output;
}

const MODELS = ["", "-O- -ml -k -scs", "--extended --iso", "-sco -Oi -ls --float-format=microchip"];

test.each(MODELS)("every part of the library works with '%s'", async (flags) => {
  const declarations = `
    static jmp_buf back;
    static int numbers[] = {5, -300, 900, 0, 5, 7, -1, 12, 3, 2, 8, -9};
    static int order(auto const void *a, auto const void *b) { return *(const int *)a - *(const int *)b; }
    static void fall(auto int depth) { if (depth == 0) longjmp(back, 0); fall(depth - 1); putc('!', stdout); }
    static char text[24];`;
  const body = `
    int index, key = 7;
    float whole;
    DWORD_VAL split;
    bool isSet = 256;
    qsort(numbers, 12, sizeof(int), order);
    for (index = 0; index < 12; index++) printf("%d ", numbers[index]);
    printf("%d ", (int)((int *)bsearch(&key, numbers, 12, sizeof(int), order) - numbers));
    key = 6;
    printf("%d\\n", bsearch(&key, numbers, 12, sizeof(int), order) == NULL);
    index = setjmp(back);
    printf("jump %d ", index);
    if (!index) fall(3);
    strcatpgm2ram(itoa(abs(-25), text), ".5e-1");
    printf("%s %.3f %.2f ", strupr(text), atof(text), pow(sqrt(2.0), 4.0));
    printf("%g ", modf(-2.25, &whole));
    split.Val = 0x12345678;
    snprintf(text, 8, "%x %d %g", split.word.HW, split.bits.b3 + isSet, whole);
    printf("%s %g %ld", text, whole, INT32_MIN);
    assert(LONG_MAX > 0);
    puts("");`;
  expect(await outputOf(program(body, declarations, EVERY_HEADER), flags)).toBe(
    "-300 -9 -1 0 2 3 5 5 7 8 12 900 8 1\njump 0 jump 1 25.5E-1 2.550 4.00 -0.25 1234 2  -2 -2147483648\n",
  );
});

test("div and ldiv give the remainder the dividend's sign", async () => {
  const body = `div_t small = div(-7, -2); ldiv_t large = ldiv(70001, -10);
    printf("%d %d %ld %ld", small.quot, small.rem, large.quot, large.rem);`;
  expect(await outputOf(program(body))).toBe("3 -1 -7000 1");
});

test("in Microchip's float format, a maths function that is declared without its header is refused", async () => {
  const files = { "main.c": "float fabs(float); float x; void main(void) { x = fabs(x + 1); }" };
  await expect(build(files, { compiler: ["--float-format=microchip"] })).rejects.toThrow(/floating-point format/);
});

test("%f reads Microchip's float format without whole-program optimisation too", async () => {
  const options = { compiler: ["--float-format=microchip"], linker: ["--no-whole-program"] };
  expect((await buildAndRun(program(`printf("%.2f", -1.25);`), options)).output).toBe("-1.25");
});

describe("streams", () => {
  test("stdout can be the user's, and a failure gives EOF without losing the rest", async () => {
    const user = "int _user_putc(char c) { putc(toupper(c), _H_USART); return c == 'x' ? EOF : c; }";
    const body = `stdout = _H_USER; fprintf(stderr, " %d", printf("ab")); fprintf(stderr, " %d", printf("xy"));
      fputs("s", stdout); puts("t");`;
    expect(await outputOf(program(body, user, "stdio ctype"))).toBe("AB 2XY -1ST\n");
  });

  test("any other stream is the address of a cursor", async () => {
    const body = `static char text[8] = "......."; char *cursor = text;
      fprintf((FILE *)&cursor, "%d", 42); putc('!', (FILE *)&cursor); printf("%s", text);`;
    expect(await outputOf(program(body))).toBe("42!....");
  });

  test("a failed assertion says where, and stops", async () => {
    const files = { "main.c": "#include <assert.h>\nint n = 2;\nvoid main(void) { assert(n == 3); }" };
    expect(await outputOf(files)).toMatch(/main\.c:3: assertion failed: n == 3\n$/);
  });

  test("under --iso, formats and strings may be in RAM, and comparisons have ISO's sign", async () => {
    const body = `char format[] = "%#x %.1f %d"; printf(format, 0, 0.5, strcmp("\\xF0", "a") > 0); puts(format);
      printf("%d%d%d%d", isnan(INFINITY * 0), isnan(INFINITY), isinf(-INFINITY), isfinite(fabsf(1)));`;
    expect(await outputOf(program(body, "", "stdio string math"), "--iso")).toBe("0 0.5 1%#x %.1f %d\n1011");
  });
});

describe("the formatter", () => {
  const bytesOf = async (body: string, declarations = "") => (await build(program(body, declarations))).flashBytes;
  const VARIABLE = "volatile int n = -12;";
  const WRAPPER = `${VARIABLE}
    void say(const far rom char *format, ...) { va_list list; va_start(list, format); vprintf(format, list); }`;

  test("a program that prints one integer is under 1,200 bytes", async () => {
    const firmware = await build(program(`printf("n = %d\\n", n);`, VARIABLE));
    expect(run(firmware).output).toBe("n = -12\n");
    expect(firmware.flashBytes).toBeLessThan(1200);
  });

  test.each([
    ["%u", "n", "65524"],
    ["%X", "n", "FFF4"],
    ["%o", "8", "10"],
    ["%b", "12", "1100"],
    ["%c", "'a'", "a"],
    ["%s", "itoa(n, text)", "-12"],
    ["%3S", '"ab"', " ab"],
    ["%.1HS", '(const far rom char *)"ab"', "a"],
    ["%5d", "n", "  -12"],
    ["%+d", "0", "+0"],
    ["%.3d", "n", "-012"],
    ["%*d|", "-4, n", "-12 |"],
    ["%.*u", "2, 1", "01"],
    ["%ld", "100000L * n", "-1200000"],
    ["ab%n", "&n", "ab"],
    ["%f", "0.5", "0.500000"],
    ["%5g", "0.5", "  0.5"],
    ["%%", "0", "%"],
  ])("works when '%s' is the only format", async (format, values, expected) => {
    expect(await outputOf(program(`printf("${format}", ${values});`, `${VARIABLE} char text[8];`))).toBe(expected);
  });

  test("formats that are chosen at run time keep every conversion that they might use", async () => {
    const table = `${WRAPPER} const rom char formats[2][8] = {"%-4lx|", "%.1f"};`;
    const body = `say(formats[n > 0], 255L); say(formats[n < 0], 2.5);`;
    expect(await outputOf(program(body, table))).toBe("ff  |2.5");
  });

  test("float conversions cost nothing until some text has one", async () => {
    const [without, including] = [await bytesOf(`say("%d", n);`, WRAPPER), await bytesOf(`say("%f", 1.0);`, WRAPPER)];
    expect(including - without).toBeGreaterThan(500);
  });
});

describe("a project's own definitions win", () => {
  test("over functions that C18 lacked, whatever they are and wherever they stand", async () => {
    const source = `
      #define labs(x) 7
      static char qsort = 1;
      #include <stdlib.h>
      #include <stdio.h>
      signed char abs(signed char x) { return x + 1; }
      typedef int bsearch;
      static int snprintf(void) { return 3; }
      void main(void) { bsearch b = labs(0); printf("%d %d %d %d", abs(-5), b, qsort, snprintf()); _asm sleep _endasm }`;
    expect(await outputOf({ "main.c": source })).toBe("-4 7 1 3");
  });

  test("over one function of a family, which leaves the rest as they were", async () => {
    const own = `int putc(char, unsigned char *); extern unsigned char *stdout;
      int printf(const far rom char *format, ...) { return putc(format[1], stdout); }
      int sqrt(int x) { return x; }
      void ultoa(void) {}`;
    const body = `char text[12]; printf("ab"); fprintf(stdout, " %.2f %s", asin(0.75), ltoa(-70000, text));`;
    expect(await outputOf({ ...program(body, "", "stdio stdlib math"), "own.c": own })).toBe("b 0.85 -70000");
  });
});

test.each(["", "-O-", "--extended"])("a delay takes its cycles between two stores, with '%s'", async (flags) => {
  const cyclesOf = async (delay: string) => {
    const files = program(`LATA = 0; ${delay} LATA = 0;`, "", "delays");
    return (await buildAndRun(files, { compiler: flags ? [flags] : [] })).cycles;
  };
  const delays = "Delay1TCY(); Delay10TCY(); Delay100TCYx(2); Delay1KTCYx(3); Delay10KTCYx(0); Delay100TCYx(2);";
  expect((await cyclesOf(delays)) - (await cyclesOf("Nop();"))).toBe(10 + 200 + 3000 + 2560000 + 200);
});

describe("exit and abort", () => {
  test.each([
    ["exit(EXIT_FAILURE + 2)", 3],
    ["abort()", 134],
  ])("under --iso, %s stops with interrupts off and status %d", async (call, status) => {
    const files = program(`INTCONbits.GIE = 1; ${call}; puts("late");`, "", "p18cxxx stdio stdlib");
    const firmware = await build(files, { compiler: ["--iso"] });
    const { output, finished, ram } = run(firmware);
    expect([output, finished, ram[addressOf(firmware, "__exitStatus")]]).toEqual(["", true, status]);
  });

  test("old code keeps the names", async () => {
    const declarations = "char exit = 4; enum { EXIT_SUCCESS = 1 }; int abort(int x) { return x + exit; }";
    expect(await outputOf(program('printf("%d", abort(EXIT_SUCCESS));', declarations))).toBe("5");
  });
});
