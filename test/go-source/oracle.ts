import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { goProgram } from '../go-program.js'

export const oracle = goProgram(new URL('./oracle/', import.meta.url))

export const goSource = () => join(execFileSync('go', ['env', 'GOROOT'], { encoding: 'utf8' }).trim(), 'src')
