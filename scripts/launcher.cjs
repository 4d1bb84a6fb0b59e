#!/usr/bin/env node
// Starts a bundle from bytecode that the build saved, which spares every run the parsing and compiling.
// The build copies this file once for each command, with the bundle's name filled in.

const { existsSync, readFileSync } = require("node:fs");
const { dirname, join } = require("node:path");
const { Script } = require("node:vm");

const filename = join(__dirname, "bundles", "BUNDLE_NAME.js");
const cache = `${filename}.${process.version}-${process.platform}-${process.arch}`;
const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
const start = new Script(readFileSync(filename, "latin1"), { filename, cachedData }).runInThisContext();
start(require, filename, dirname(filename));
