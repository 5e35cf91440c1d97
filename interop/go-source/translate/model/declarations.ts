import { cached } from '../../workspace/cached.js'
import * as std from '../../../../src/go/std/index.js'
import * as ts from '../../../typescript/build.js'
import { print } from '../../../typescript/print.js'
import { nodesIn, referencesIn } from '../../../typescript/walk.js'
import { stdCallee } from './code.js'

type Make = (name: string) => ts.Statement

interface Uses {
  readonly names: ReadonlySet<string>
  readonly stdCalls: readonly ts.Call[]
}

const usesOf = (declaration: ts.Statement): Uses => ({
  names: referencesIn(declaration),
  stdCalls: nodesIn(declaration).filter(stdCallee) as ts.Call[],
})

/** The top-level declarations of translated code. Each name has a `$`, which no name from Go has. */
export class Declarations {
  private readonly makers = new Map<string, Make | undefined>()
  private readonly namesByText = new Map<string, string>()
  private readonly uses = new Map<string, Uses>()

  /** A name that is free. `make` is asked whenever the declaration is needed, and may be given later. */
  claim(label: string, make?: Make): string {
    const base = label.replace(/[^\p{ID_Continue}$]+/gu, '_').replace(/^(?!\p{ID_Start})/u, '_')
    let name = base
    for (let count = 2; this.makers.has(name); count++) name = `${base}$${count}`
    this.makers.set(name, make)
    return name
  }

  define(name: string, make: Make): string {
    const declaration = make(name)
    this.makers.set(name, () => declaration)
    this.uses.set(name, usesOf(declaration))
    return name
  }

  /** Under one label, the same code is declared once. */
  declare(label: string, make: Make): ts.Name {
    const text = print([[make(label)]])
    return ts.topLevel(cached(this.namesByText, text, () => this.define(this.claim(label), make)))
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
      for (const other of this.uses.get(name)?.names ?? referencesIn(declaration)) visit(other)
      found.push(declaration)
    }
    names.forEach(visit)
    return found
  }

  /** The calls of `tagpipe/go/std` that these names lead to. Types and zero values have none that matter. */
  stdCallsOf(names: readonly string[]): ts.Call[] {
    const reached = new Set(names)
    for (const name of reached) this.uses.get(name)?.names.forEach((other) => reached.add(other))
    return [...reached].flatMap((name) => this.uses.get(name)?.stdCalls ?? [])
  }

  /** Runs the code that is printed, less its types. */
  load(name: string): unknown {
    const body = print([[...this.needs([name]), ts.returns(ts.name(name))]], { types: false })
    return new Function('std', `'use strict'\n${body}`)({ ...std })
  }
}
