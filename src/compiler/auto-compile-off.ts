import type { Engine } from '../core/description.js'

/** Stands in for auto-compile.ts outside Node, where even a caught attempt to generate code files a CSP report. */
export const autoCompile: Engine | undefined = undefined
