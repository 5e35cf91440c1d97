import * as std from '../../../../src/go/std/index.js'
import * as ts from '../../../typescript/build.js'
import { print } from '../../../typescript/print.js'
import { referencesIn } from '../../../typescript/walk.js'

type Make = (name: string) => ts.Statement

/** The top-level declarations of translated code. Each name has a `$`, which no name from Go has. */
export class Declarations {
  private readonly makers = new Map<string, Make | undefined>()
  private readonly namesByText = new Map<string, string>()

  /** A name that is free. `make` is asked whenever the declaration is needed, and may be given later. */
  claim(label: string, make?: Make): string {
    const base = label.replace(/[^\p{ID_Continue}$]+/gu, '_').replace(/^(?!\p{ID_Start})/u, '_')
    let name = base
    for (let count = 2; this.makers.has(name); count++) name = `${base}$${count}`
    this.makers.set(name, make)
    return name
  }

  define(name: string, make: Make): void {
    this.makers.set(name, make)
  }

  /** Under one label, the same code is declared once. */
  declare(label: string, make: Make): ts.Name {
    const text = print([[make(label)]])
    if (!this.namesByText.has(text)) this.namesByText.set(text, this.claim(label, make))
    return ts.topLevel(this.namesByText.get(text)!)
  }

  constant(label: string, value: ts.Expression, type?: ts.Type): ts.Name {
    return this.declare(label, (name) => ts.constant(name, value, type))
  }

  /** The declarations of these names and of all that they refer to, each after those that it needs. */
  needs(names: readonly string[]): ts.Statement[] {
    const [found, seen] = [[] as ts.Statement[], new Set<string>()]
    const visit = (name: string): void => {
      const declaration = seen.has(name) ? undefined : this.makers.get(name)?.(name)
      if (!declaration) return
      seen.add(name)
      referencesIn(declaration).forEach(visit)
      found.push(declaration)
    }
    names.forEach(visit)
    return found
  }

  /** Runs the code that is printed, less its types. */
  load(name: string): unknown {
    const body = print([[...this.needs([name]), ts.returns(ts.name(name))]], { types: false })
    return new Function('std', `'use strict'\n${body}`)({ ...std })
  }
}
