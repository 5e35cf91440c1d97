import { writeFileSync } from 'node:fs'
import { STD_PACKAGES } from '../../interop/go-source/libraries/std-declarations.js'
import { goProgram } from '../go-program.js'
import { CONSTANTS, SUBJECTS, VARIABLES } from './subjects.js'

/** That it compiles shows that the declared types and constants are Go's. */
function functionsSource(): string {
  const functions = SUBJECTS.map(({ key, parameters, results, go }) => {
    const list = parameters.map(({ name, type }) => `${name} ${type}`).join(', ')
    return `functions["${key}"] = func(${list}) (${results.join(', ')}) { ${go} }`
  })
  const constants = CONSTANTS.map(({ key, text }) => {
    const isEqual = /Float|Pi/.test(key) ? `float64(${key}) == float64(${text})` : `${key} == ${text}`
    return `if !(${isEqual}) { panic("${key}") }`
  })
  const imports = [...Object.keys(STD_PACKAGES), 'io', 'reflect'].map((path) => `import "${path}"`)
  const variables = VARIABLES.map(({ key }) => `variables["${key}"] = ${key}`)
  return ['package main', ...imports, 'func init() {', ...functions, ...variables, ...constants, '}\n'].join(
    '\n',
  )
}

writeFileSync(new URL('oracle/functions.go', import.meta.url), functionsSource())

export const runOracle = goProgram(new URL('oracle', import.meta.url))
