import { once } from '../../../src/core/on-first-use.js'
import type { Span } from '../workspace/text.js'
import { stringValue } from './literals.js'
import { StatementParser } from './statement-parser.js'
import {
  type Declaration,
  type FuncSyntax,
  GoSyntaxError,
  type Name,
  type TypeDeclaration,
  type ValueSpec,
} from './tree.js'

/** Reads the declarations of a file. An error costs one declaration, and the others are still read. */
export class FileParser extends StatementParser {
  /** Once a bracket has stayed open, a keyword in the margin starts afresh. */
  private trustsMargin = false

  read(): void {
    const { declarations, errors } = this.file
    while (this.token.kind !== 'end') {
      if (this.eat(';')) continue
      const { from } = this.token
      if (this.trustsMargin) this.limit = this.lexer.nextMargin(from)
      const found: Declaration[] = []
      const error = this.attempt(() => this.declaration(found))
      if (error instanceof GoSyntaxError) {
        if (!found.some((each) => each.kind === 'type' && each.error)) errors.push(error)
        this.trustsMargin = true
        this.token = this.lexer.at(this.lexer.nextMargin(from))
      }
      for (const each of found) if (each.from < this.token.from) declarations.push(each)
    }
  }

  private declaration(found: Declaration[]): void {
    const { text, from } = this.next()
    if (text === 'package') this.name()
    else if (text === 'import') this.group(() => this.importSpec())
    else if (text === 'func') found.push(this.functionHead(from))
    else if (text === 'type') this.group(() => this.packageType(found))
    else if (text === 'var' || text === 'const') this.packageValues(text, found)
    else this.fail(undefined, from)
    // The comment above `type T ...` is that of T.
    if (text !== 'func' && found[0]?.from === found.at(-1)?.from)
      for (const each of found as { doc: string }[]) each.doc ||= this.doc(this.since(from))
    this.expect(';')
  }

  private importSpec(): void {
    const place = this.placeAt(this.token.from)
    const alias = this.token.kind === 'name' || this.at('.') ? this.next().text : undefined
    const path = this.token.kind === 'string' ? stringValue(this.next().text) : this.fail()
    this.file.imports.push({ alias, path, place })
  }

  /** Passes over the rest of a spec or of a function. */
  private skip(): void {
    while (!this.at(';') && !this.at(')')) {
      if (this.at('(') || this.at('[') || this.at('{')) this.token = this.closing(this.token)
      this.next()
    }
  }

  /** A spec that ends where it should, or its error. */
  private spec<T>(read: () => T): T | GoSyntaxError {
    return this.attempt(() => {
      const spec = read()
      return this.at(';') || this.at(')') ? spec : this.fail()
    })
  }

  private packageType(found: Declaration[]): void {
    this.typeDepth = 0
    const spec = this.spec(() => this.typeSpec())
    this.typeDepth = undefined
    found.push(spec instanceof GoSyntaxError ? this.brokenType(this.name(), spec) : spec)
    if (spec instanceof GoSyntaxError) this.skip()
  }

  private brokenType({ name, from, to }: Name, error: GoSyntaxError): TypeDeclaration {
    const type = { kind: 'interface', methods: [], embedded: [], from, to } as const
    const [place, file] = [this.placeAt(from), this.file]
    return { kind: 'type', name, doc: '', isAlias: false, params: [], type, error, place, file, from, to }
  }

  private packageValues(kind: 'var' | 'const', found: Declaration[]): void {
    let spec: ValueSpec | undefined
    this.group((iota) => {
      const { from } = this.token
      const read = this.spec(() => this.valueSpec(iota, kind === 'const' ? spec : undefined))
      const error = read instanceof GoSyntaxError ? read : undefined
      if (read instanceof GoSyntaxError) {
        const names = this.joined(',', () => this.name())
        this.skip()
        spec = { names, type: undefined, values: [], iota, ...this.since(from) }
      } else spec = read
      const shared = { kind, spec, error, doc: this.doc(spec), file: this.file, ...this.since(from) }
      spec.names.forEach(({ name, from }, index) =>
        found.push({ ...shared, name, index, place: this.placeAt(from) }),
      )
    })
  }

  private functionHead(from: number): Declaration {
    const { file } = this
    const written = this.at('(') ? (this.parameters().params[0] ?? this.fail()).type : undefined
    const owner = written?.kind === 'pointer' ? written.elem : written
    const receiver = owner && (owner.kind === 'name' ? owner.name : this.fail(undefined, owner.from))
    const { name, from: offset } = this.name()
    this.skip()
    const span = this.since(from)
    return {
      kind: 'func',
      name,
      receiver,
      doc: this.doc(span),
      place: this.placeAt(offset),
      file,
      parse: FileParser.later(file, span),
      ...span,
    }
  }

  /** It is static so that the closure keeps no parser alive. */
  private static later(file: Declaration['file'], span: Span): () => FuncSyntax | GoSyntaxError {
    return once(() => {
      const parser = new FileParser(file, span.from)
      return parser.spec(() => parser.function())
    })
  }

  private function(): FuncSyntax {
    this.expect('func')
    const receiver = this.at('(') ? this.parameters().params[0] : undefined
    const { name } = this.name()
    const typeParams = this.at('[') ? this.typeParameters() : []
    const signature = this.signature()
    return { name, receiver, typeParams, signature, body: this.at('{') ? this.block() : undefined }
  }
}
