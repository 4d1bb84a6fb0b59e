// A random mix of options. Files differ in how they are optimised, and agree in whatever changes the ABI.

import { times } from "../chance.js";
import type { Program } from "../model.js";
import type { Style } from "./scope.js";

const SWITCHES = ["m", "b", "n", "w", "s", "t", "u", "p", "r", "d", "pa"];

export function chooseFlags(
  { chance, isReentrant }: Style,
  fileCount: number,
): Pick<Program, "flags" | "fileFlags" | "linkerFlags"> {
  const sometimes = (likelihood: number, flag: string): string[] => (chance.percent(likelihood) ? [flag] : []);
  const isExtended = chance.percent(30);
  const isPlain = chance.percent(10);
  const flags = [
    ...(isExtended ? ["--extended"] : sometimes(isReentrant ? 0 : 45, chance.pick(["-sco", "-sco", "-scs"]))),
    ...sometimes(25, "-ml"),
    ...sometimes(25, "-ls"),
    ...sometimes(20, "--speed"),
    ...sometimes(15, `-pa=${chance.pick([1, 2, 8])}`),
  ];
  const fileFlags = times(fileCount, () => {
    if (isPlain || chance.percent(fileCount > 1 ? 10 : 0)) return ["-O-"];
    return chance.percent(20) ? SWITCHES.flatMap((letters) => sometimes(30, `-O${letters}-`)) : [];
  });
  return { flags, fileFlags, linkerFlags: sometimes(25, "--no-whole-program") };
}
