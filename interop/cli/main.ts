#!/usr/bin/env node
import { createRequire } from 'node:module'
import { run } from './program.js'

// A package can import itself by name, from its sources as from its build.
const { version } = createRequire(import.meta.url)('tagpipe/package.json') as { version: string }

process.exitCode = await run(process.argv.slice(2), process, version)
