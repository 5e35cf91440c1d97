import { isExported } from '../../../go/model.js'
import { type Field, fieldsOf, type Type, underlying } from '../../types/type.js'
import { typeKey } from '../../types/type-text.js'

/** Whether a test holds for one of some types, or for an item or a field at any depth that reflection can fill. */
export function reaches(
  roots: Type | readonly Type[],
  test: (type: Type, field?: Field) => boolean,
): boolean {
  const [seen, queue] = [new Set<unknown>(), [roots].flat().map((type): [Type, Field?] => [type])]
  for (const [type, field] of queue) {
    if (test(type, field)) return true
    const key = type.kind !== 'named' ? type : type.args.length > 0 ? typeKey(type) : type.declaration
    if (seen.has(key)) continue
    seen.add(key)
    const form = underlying(type)
    if ('elem' in form) queue.push([form.elem])
    for (const each of fieldsOf(form))
      if (isExported(each.syntax.name) || each.syntax.embedded) queue.push([each.type(), each])
  }
  return false
}
