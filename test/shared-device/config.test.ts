import { expect, test } from "@jest/globals";
import { type ConfigSetting, describeConfig, encodeConfig, resolveConfigSetting } from "../../shared-device/config.js";
import { part } from "./part.js";

function encode(name: string, text: string, scope: "touched" | "all" = "touched"): string {
  const settings = text.split(" ").map((pair) => {
    const [setting, value] = pair.split("=");
    const found = resolveConfigSetting(part(name), setting, value);
    expect(found.kind).toBe("set");
    return found as ConfigSetting;
  });
  const words = encodeConfig(part(name), settings, scope);
  return words.map(({ address, value }) => `${address.toString(16)}:${value.toString(16)}`).join(" ");
}

test("fields that are not set keep their defaults", () => {
  expect(encode("18F4550", "WDT=OFF")).toBe("300003:1e");
  expect(encode("18F4550", "WDTPS=128 FOSC=HSPLL_HS WDT=OFF")).toBe("300001:e 300003:e");
});

test("an absolute assembly gets every implemented byte, and no other", () => {
  expect(encode("18F1320", "OSC=HS", "all")).toBe(
    "300001:c2 300002:f 300003:1f 300005:80 300006:85 300008:3 300009:c0 30000a:3 30000b:e0 30000c:3 30000d:40",
  );
});

test("the J parts keep theirs at the top of flash, and the 14-bit parts in a word", () => {
  expect(encode("18F46J50", "XINST=OFF")).toBe("fff8:af");
  expect(encode("16F877A", "FOSC=HS WDTE=OFF")).toBe("2007:3ffa");
});

test("accepts any letter case and the spellings of early releases", () => {
  expect(encode("18F4550", "fosc=hs")).toBe("300001:c");
  expect(encode("18F4550", "FCMEM=ON BORV=28")).toBe(encode("18F4550", "FCMEN=ON BORV=2"));
  expect(resolveConfigSetting(part("18F4550"), "FCMEM", "ON")).toMatchObject({ field: "FCMEN" });
});

test("a renamed setting has its old name on every part, unless the part still uses that", () => {
  const old = "ENHCPU=ON FCMENB=ON IESOB=ON BOR=NOSLP";
  expect(encode("18F4620", old)).toBe(encode("18F4620", "XINST=ON FCMEN=ON IESO=ON BOREN=NOSLP"));
  expect(resolveConfigSetting(part("18F4550"), "BOR", "ON")).toMatchObject({ field: "BOR" });
  expect(resolveConfigSetting(part("18F452"), "ENHCPU", "ON").kind).toBe("unknown-setting");
});

test("offers the choices for a wrong name", () => {
  expect(resolveConfigSetting(part("18F452"), "WDT", "NO")).toEqual({ kind: "unknown-value", choices: ["OFF", "ON"] });
  expect(resolveConfigSetting(part("18F452"), "XINST", "ON")).toEqual({
    kind: "unknown-setting",
    choices: expect.arrayContaining(["OSC", "LVP"]),
  });
});

test("the help marks defaults", () => {
  expect(describeConfig(part("18F4550"))).toMatch(/At 0x300003:\n {2}WDT +OFF, ON\*\n/);
});
