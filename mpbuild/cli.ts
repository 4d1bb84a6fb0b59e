// The entry point of `mpbuild`.

import { runCommand, streamNamed } from "../shared-host/command.js";
import { tuneEngineForCompiling } from "../shared-host/tune-engine.js";
import { command } from "./command.js";

tuneEngineForCompiling();
// The build writes to both as it goes, and a reader may close either early.
streamNamed("stdout");
streamNamed("stderr");
runCommand(command);
