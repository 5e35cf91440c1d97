import type { Issue } from '../../core/types.js'
import { setOwn } from '../../core/value-type.js'
import { shortMessage } from './limits.js'

/** The messages about a value, and the trees of its failed fields or items. */
export interface IssueTree {
  readonly messages: string[]
  readonly fields: Record<string, IssueTree>
}

/** The messages, nested as the input is. */
export function tree(issues: readonly Issue[]): IssueTree {
  const root: IssueTree = { messages: [], fields: {} }
  for (const { path, message } of issues) {
    let node = root
    for (const key of path.map(String)) {
      if (!Object.hasOwn(node.fields, key)) setOwn(node.fields, key, { messages: [], fields: {} })
      node = node.fields[key]!
    }
    node.messages.push(shortMessage(message))
  }
  return root
}
