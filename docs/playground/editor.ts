import { defaultKeymap, history, historyKeymap } from '@codemirror/commands'
import { bracketMatching, indentOnInput, syntaxHighlighting } from '@codemirror/language'
import { lintGutter, lintKeymap, setDiagnostics } from '@codemirror/lint'
import { EditorState, type Extension } from '@codemirror/state'
import { EditorView, keymap, lineNumbers } from '@codemirror/view'
import { classHighlighter } from '@lezer/highlight'
import type { Mark } from './messages.js'

// Tab is left to the browser, so that the keyboard can leave an editor.
const editing = (onChange: () => void): Extension => [
  lintGutter(),
  history(),
  indentOnInput(),
  bracketMatching(),
  keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
  EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
]

/** A CodeMirror view. Without `onChange` it is read-only. Its colours are in style.css. */
export class Editor {
  private readonly view: EditorView

  constructor(parent: HTMLElement, label: string, language: Extension, onChange?: () => void) {
    this.view = new EditorView({
      parent,
      extensions: [
        language,
        lineNumbers(),
        EditorView.lineWrapping,
        syntaxHighlighting(classHighlighter),
        EditorView.contentAttributes.of({ 'aria-label': label }),
        onChange ? editing(onChange) : EditorState.readOnly.of(true),
      ],
    })
  }

  get text(): string {
    return this.view.state.doc.toString()
  }

  set text(insert: string) {
    if (insert !== this.text)
      this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert } })
  }

  mark(marks: readonly Mark[]): void {
    const diagnostics = marks.map((mark) => ({
      ...this.rangeOf(mark),
      severity: mark.severity,
      message: mark.message,
      source: mark.subject,
    }))
    // The list of these marks may have taken the room of the line that is being typed.
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics), { scrollIntoView: this.view.hasFocus })
  }

  select(mark: Mark): void {
    const { from, to } = this.rangeOf(mark)
    this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true })
    this.view.focus()
  }

  selectAll(): void {
    this.view.dispatch({ selection: { anchor: 0, head: this.view.state.doc.length } })
    this.view.focus()
  }

  /** The text may have become shorter since the mark was made. */
  private rangeOf({ from, to }: Mark): { from: number; to: number } {
    const { length } = this.view.state.doc
    return { from: Math.min(from, length), to: Math.min(to, length) }
  }
}
