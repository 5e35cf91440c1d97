#!/usr/bin/env node
import { createRequire } from 'node:module'
import { run } from './program.js'
import { standardOutput } from './standard-output.js'
import type { Streams } from './terminal.js'

// A package can import itself by name, from its sources as from its build.
const { version } = createRequire(import.meta.url)('tagpipe/package.json') as { version: string }

const streams: Streams = {
  // Node opens it when it is first asked for.
  get stdin() {
    return process.stdin
  },
  stdout: standardOutput(),
  stderr: process.stderr,
  env: process.env,
}

process.exitCode = await run(process.argv.slice(2), streams, version)
