// The names of functions and variables in the IR, as the source wrote them.

/** Without the `.N` that makes a private name unique. */
export function sourceNameOf(name: string): string {
  return name.replace(/\.\d+$/, "");
}
