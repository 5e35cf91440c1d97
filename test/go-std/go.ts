import { goProgram } from '../go-program.js'

export const runOracle = goProgram(new URL('oracle', import.meta.url))
