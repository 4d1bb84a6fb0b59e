// The mpsim executable.

import { Buffer } from "node:buffer";
import { runCommand, streamNamed } from "../shared-host/command.js";
import { simulatorCommand } from "./command.js";

function print(stream: NodeJS.WriteStream, text: string): void {
  stream.write(Buffer.from(text, "latin1"));
  // A run never yields to the event loop, so without this it would outlast a reader such as `head`.
  if (stream.errored) process.exit(1);
}

runCommand(
  simulatorCommand({
    out: (text) => print(streamNamed("stdout"), text),
    error: (text) => print(streamNamed("stderr"), text),
  }),
);
