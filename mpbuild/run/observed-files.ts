// Watches what a step looks at, so that a later build can tell whether it would see the same.
//
// Files that were looked for and not found count too: a header added earlier in the search path changes the result.

import { createHash } from "node:crypto";
import type { FileSystem } from "../../shared-host/file-system.js";
import { memoised } from "../../shared-host/memoised.js";
import { baseName, directoryOf, joinPath } from "../../shared-host/path-lookup.js";

/** By absolute path: a file's content, or what kind of thing is there. */
export type Observations = Record<string, string>;

const CONTENT = "content:";

/** A file system whose relative paths start in `directory`, and what has been seen through it. */
export function observeFrom(
  fileSystem: FileSystem,
  directory: string,
): { fileSystem: FileSystem; observations(): Observations } {
  const contents = new Map<string, string>();
  const probed = new Set<string>();
  const changed = new Set<string>();
  const within = (path: string, record?: Set<string>): string => {
    const absolute = joinPath(directory, path);
    record?.add(absolute);
    return absolute;
  };

  return {
    fileSystem: {
      kind: (path) => fileSystem.kind(within(path, probed)),
      list: (path) => fileSystem.list(within(path)),
      read(path) {
        const bytes = fileSystem.read(within(path, probed));
        if (bytes) contents.set(within(path), digest(bytes));
        return bytes;
      },
      write(path, bytes) {
        fileSystem.write(within(path, changed), bytes);
        contents.set(within(path), digest(bytes));
      },
      remove(path) {
        fileSystem.remove(within(path, changed));
        contents.delete(within(path));
      },
    },
    observations() {
      const look = observer(fileSystem);
      return Object.fromEntries([...probed, ...changed].map((path) => [path, contents.get(path) ?? look(path, false)]));
    },
  };
}

/** Remembers what it has read, so use one only while the files stand still. */
export function unchangedChecker(fileSystem: FileSystem): (observations: Observations) => boolean {
  const look = observer(fileSystem);
  return (observations) =>
    Object.entries(observations).every(([path, seen]) => look(path, seen.startsWith(CONTENT)) === seen);
}

function observer(fileSystem: FileSystem): (path: string, withContent: boolean) => string {
  const list = memoised((directory: string) => fileSystem.list(directory));
  const content = memoised((path: string) => {
    const bytes = fileSystem.read(path);
    return bytes ? digest(bytes) : "missing";
  });
  const kind = memoised((path: string) => {
    const name = baseName(path).toLowerCase();
    return (
      fileSystem.kind(path) ?? `missing:${list(directoryOf(path)).filter((entry) => entry.toLowerCase() === name)}`
    );
  });
  return (path, withContent) => (withContent ? content(path) : kind(path));
}

function digest(bytes: Uint8Array): string {
  return CONTENT + createHash("sha256").update(bytes).digest("base64").slice(0, 22);
}
