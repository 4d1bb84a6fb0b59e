// Times the built commands as separate processes, and gives only ratios, which depend little on the machine.

import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { installPath } from "../../shared-host/install.js";
import { manyFunctions, manyVariables, oneFunction, oneSwitch } from "./large-sources.js";
import { printTable } from "./table.js";

/** Each is timed at this many lines, and at a tenth of them. */
const SHAPES = [
  { shape: "many functions", generate: manyFunctions, lines: 6000 },
  { shape: "one function", generate: oneFunction, lines: 3000 },
  { shape: "one switch", generate: oneSwitch, lines: 3000 },
  { shape: "1,000 live variables", generate: manyVariables, lines: 3000 },
];

/** The second has one of the longest headers. */
const TINY_PARTS = ["18F8722", "18F66K80"];

/** Node's own variables are left out: to load extra certificates, for one, can double the time of `node -e 0`. */
const ENVIRONMENT = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("NODE_")));

/** Loaded into a Node process, which then leaves what it has used in a file. */
const PROBE = `process.on("exit", () =>
  require("node:fs").writeFileSync("usage.json", JSON.stringify(process.resourceUsage())));`;

const TINY = "#include <p18cxxx.h>\nvoid main(void) { LATBbits.LATB0 = 1; }\n";

/** Two megabytes of program memory, so that the largest input links. */
const SCRIPT = `FILES c018i.o clib.lib p18f8722.lib
CODEPAGE NAME=page START=0x0 END=0x1FFFFF
ACCESSBANK NAME=accessram START=0x0 END=0x5F
DATABANK NAME=data START=0x100 END=0x7FF
DATABANK NAME=stack START=0x800 END=0xEFF
ACCESSBANK NAME=accesssfr START=0xF60 END=0xFFF PROTECTED
STACK SIZE=0x700 RAM=stack
`;

interface Usage {
  readonly elapsed: number;
  /** Of all threads, in milliseconds. */
  readonly processor?: number;
  readonly memory?: number;
}

export function printToolSpeed(): void {
  const folder = mkdtempSync(join(tmpdir(), "pic18-bench-"));
  try {
    printTable([["work", "against", "elapsed", "processor", "memory"], ...compare(folder)]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function compare(folder: string): string[][] {
  for (const [name, text] of Object.entries({ "probe.cjs": PROBE, "large.lkr": SCRIPT, "tiny.c": TINY }))
    writeFileSync(join(folder, name), text);
  const [mcc18, mplink] = [installPath("dist", "mcc18.cjs"), installPath("dist", "mplink.cjs")];

  const emptyNode = quickest(15, () => timed(folder, process.execPath, ["-e", "0"]));
  const tinyRows = TINY_PARTS.map((part) => {
    const tiny = quickest(15, () => timed(folder, process.execPath, [mcc18, `-p=${part}`, "tiny.c"]));
    return row(`mcc18, a tiny file with p18cxxx.h, ${part}`, "node -e 0", tiny, emptyNode);
  });

  const build = (source: string): Record<"mcc18" | "mplink", Usage> => {
    writeFileSync(join(folder, "a.c"), source);
    return {
      mcc18: nodeUsage(folder, [mcc18, "-p=18F8722", "-ml", "-ls", "a.c"]),
      mplink: nodeUsage(folder, [mplink, "large.lkr", "a.o", "-o", "a.cof"]),
    };
  };
  const growthRows = SHAPES.flatMap(({ shape, generate, lines }) => {
    const [small, large] = [build(generate(lines / 10)), build(generate(lines))];
    return (["mcc18", "mplink"] as const).map((tool) =>
      row(`${tool}, ${lines.toLocaleString("en-US")} lines, ${shape}`, `${lines / 10} lines`, large[tool], small[tool]),
    );
  });

  writeFileSync(join(folder, "a.c"), manyFunctions(6000));
  const ours = quickest(3, () => nodeUsage(folder, [mcc18, "-p=18F8722", "-ml", "a.c"]));
  const gcc = quickest(3, () => gccUsage(folder));
  return [row("mcc18, 6,000 lines", "gcc -O2 -c", ours, gcc), ...tinyRows, ...growthRows];
}

function row(work: string, against: string, ours: Usage, theirs: Usage): string[] {
  const ratio = (a?: number, b?: number): string => (a && b ? (a / b).toFixed(2) : "");
  const measures = ["elapsed", "processor", "memory"] as const;
  return [work, against, ...measures.map((measure) => ratio(ours[measure], theirs[measure]))];
}

function quickest(runs: number, run: () => Usage): Usage {
  return Array.from({ length: runs }, run).sort((a, b) => a.elapsed - b.elapsed)[0];
}

function nodeUsage(folder: string, argv: readonly string[]): Usage {
  const { elapsed } = timed(folder, process.execPath, ["-r", "./probe.cjs", ...argv]);
  const used: NodeJS.ResourceUsage = JSON.parse(readFileSync(join(folder, "usage.json"), "utf8"));
  return { elapsed, processor: (used.userCPUTime + used.systemCPUTime) / 1000, memory: used.maxRSS };
}

/** The shell's `times` prints user and system time, in the form `0m1.5s`. */
function gccUsage(folder: string): Usage {
  const { elapsed, stdout } = timed(folder, "sh", ["-c", "gcc -O2 -c -w a.c -o host.o && times"]);
  const seconds = [...stdout.matchAll(/(\d+)m([\d.]+)s/g)].reduce((sum, [, m, s]) => sum + 60 * +m + +s, 0);
  return { elapsed, processor: 1000 * seconds };
}

function timed(folder: string, command: string, argv: readonly string[]): { elapsed: number; stdout: string } {
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(command, argv, {
    cwd: folder,
    env: ENVIRONMENT,
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(`${command} ${argv.join(" ")} failed: ${error?.message ?? stdout + stderr}`);
  return { elapsed: performance.now() - start, stdout };
}
