import type { FieldModel } from '../../../go/model.js'
import { TagError } from '../../../go/tag-error.js'
import type { Diagnostic, Diagnostics } from '../diagnostics.js'
import { isSourceField } from './definition.js'

/** Where a field's schema is not what its source says: reported, and marked in generated source. */
export class FieldNotes {
  private readonly marks = new Map<FieldModel, Set<string>>()

  private readonly gaps = new Map<FieldModel, Diagnostic[]>()

  constructor(private readonly diagnostics: Diagnostics) {}

  /** For a check that the schema does not make. */
  add(field: FieldModel, diagnostic: Diagnostic, mark = diagnostic.message): void {
    this.remark(field, diagnostic, mark)
    this.gaps.set(field, [...this.gapsOf(field), diagnostic])
  }

  /** For a gap that many fields share, which marks none of them. */
  share(field: FieldModel, diagnostic: Diagnostic): void {
    this.diagnostics.add(diagnostic)
    this.gaps.set(field, [...this.gapsOf(field), diagnostic])
  }

  /** For what leaves the schema exact. */
  remark(field: FieldModel, diagnostic: Diagnostic, mark = diagnostic.message): void {
    this.diagnostics.add(diagnostic)
    this.marks.set(field, (this.marks.get(field) ?? new Set<string>()).add(mark))
  }

  /** For a field whose schema cannot be made at all. */
  giveUp(error: Error, field: FieldModel): void {
    if (!isSourceField(field)) throw error
    const reason = error instanceof TagError ? error.reason : error.message.replace(/^field [^:]*: /, '')
    const suggestion = error instanceof TagError ? error.suggestion : undefined
    const mend =
      suggestion === undefined ? 'change its type or its tag' : `did you mean ${JSON.stringify(suggestion)}?`
    const { place } = field.syntax
    this.add(
      field,
      { code: 'bad-rule', place, message: `${field.name}: ${reason}`, mend },
      `${reason}: read as unknown`,
    )
  }

  gapsOf = (field: FieldModel): Diagnostic[] => this.gaps.get(field) ?? []

  marksOf = (field: FieldModel): string[] => [...(this.marks.get(field) ?? [])]
}
