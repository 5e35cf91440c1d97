/** The fields beside X. */
const OTHERS = { Kind: 'string', Other: 'string', Start: 'time.Time' }

/**
 * A trap in the tag of X: the code and the mend that lint gives, a body that Go `accepts` or `refuses` against the
 * author's intent, and the mended field, under which Go says the opposite. against-go.ts holds these to the library.
 */
type Trap = [
  code: string,
  field: string,
  mend: string,
  go: 'accepts' | 'refuses' | 'panic',
  body: object,
  mended: string,
  version?: string,
]

const KIND = { Kind: 'a' }
const POINTER_OR_DROP = 'to allow it, make the field a pointer or drop required; otherwise'
const TEXT_OR_TYPE = 'to compare the text, or make both fields a time.Time or a number'

// prettier-ignore
export const TRAPS: Trap[] = [
  ['omitempty-before-condition', 'string omitempty,required_if=Kind a', 'put omitempty after required_if=Kind a', 'accepts', KIND, 'string required_if=Kind a,omitempty'],
  ['omitempty-before-condition', '*int omitnil,min=1,required_with=Kind', 'put omitnil after required_with=Kind', 'accepts', KIND, '*int required_with=Kind,omitnil,min=1'],
  ['omitempty-before-condition', '[]string dive,omitzero,required_without=Other', 'put omitzero after required_without=Other', 'accepts', { X: [''] }, '[]string dive,required_without=Other,omitzero'],
  ['condition-in-alternatives', 'string required_if=Kind a|required_if=Kind b', 'join them with a comma: required_if=Kind a,required_if=Kind b', 'accepts', KIND, 'string required_if=Kind a,required_if=Kind b'],
  ['condition-in-alternatives', 'int excluded_with=Kind|excluded_with=Other', 'join them with a comma: excluded_with=Kind,excluded_with=Other', 'accepts', { ...KIND, X: 1 }, 'int excluded_with=Kind,excluded_with=Other'],
  ['condition-in-alternatives', 'string required_if=Kind a|email', 'write required_if=Kind a,omitempty,email', 'accepts', { X: 'junk' }, 'string required_if=Kind a,omitempty,email'],
  ['missing-omitempty', 'string required_if=Kind a,email', 'put omitempty before email', 'refuses', {}, 'string required_if=Kind a,omitempty,email'],
  ['missing-omitempty', 'string required_if=Kind a,max=9,len=6', 'put omitempty before len', 'refuses', {}, 'string required_if=Kind a,max=9,omitempty,len=6'],
  ['missing-omitempty', 'int required_with=Kind,gte=1', 'put omitempty before gte', 'refuses', {}, 'int required_with=Kind,omitempty,gte=1'],
  ['missing-omitempty', '[]int excluded_without=Kind,min=1', 'put omitempty before min', 'refuses', {}, '[]int excluded_without=Kind,omitempty,min=1'],
  ['missing-omitempty', '*int required_with=Kind,max=5', 'put omitempty before max', 'panic', {}, '*int required_with=Kind,omitempty,max=5'],
  ['missing-omitempty', 'string required_with=Kind,omitnil,startswith=a', 'put omitempty before startswith', 'refuses', {}, 'string required_with=Kind,omitempty,startswith=a'],
  ['missing-omitempty', 'time.Time required_with=Start,gtfield=Start', 'put omitempty before gtfield', 'refuses', {}, 'time.Time required_with=Start,omitempty,gtfield=Start'],
  ['compares-lengths', 'string gtfield=Other', `write gtcsfield ${TEXT_OR_TYPE}`, 'refuses', { Other: '2024-01-01', X: '2024-06-01' }, 'string gtcsfield=Other'],
  ['compares-lengths', '*string omitempty,ltefield=Other', `write ltecsfield ${TEXT_OR_TYPE}`, 'accepts', { Other: '09:00', X: '17:00' }, '*string omitempty,ltecsfield=Other'],
  ['required-pointer-text', '*string omitnil,required,max=9', 'add min=1 to refuse empty text', 'accepts', { X: '' }, '*string omitnil,required,max=9,min=1'],
  ['required-zero', 'int required,min=0', `${POINTER_OR_DROP} rule 0 out there too`, 'refuses', { X: 0 }, '*int required,min=0'],
  ['required-zero', 'float64 gte=-90,lte=90,required', `${POINTER_OR_DROP} rule 0 out there too`, 'refuses', { X: 0 }, 'float64 gte=-90,lte=90'],
  ['required-zero', 'uint8 required,oneof=0 1', `${POINTER_OR_DROP} rule 0 out there too`, 'refuses', { X: 0 }, '*uint8 required,oneof=0 1'],
  ['required-zero', 'string required,min=0,max=9', `${POINTER_OR_DROP} write min=1`, 'refuses', { X: '' }, 'string min=0,max=9'],
  ['required-bool', 'bool required', 'make it a *bool, or write eq=true if only true will do', 'refuses', { X: false }, '*bool required'],
  ['several-fields', 'string required_without=Kind Other', 'write required_without=Kind,required_without=Other', 'refuses', { Kind: 'a', Other: 'b' }, 'string required_without=Kind,required_without=Other', '10.26.0'],
  ['several-fields', 'string excluded_without=Kind Other', 'write excluded_without=Kind,excluded_without=Other', 'refuses', { Kind: 'a', Other: 'b', X: 'c' }, 'string excluded_without=Kind,excluded_without=Other', '10.30.1'],
]

/** The fields of the struct, each as its name, type and tag. */
export function fieldsWith(field: string): [string, string, string][] {
  const [type, ...rules] = field.split(' ')
  return [
    ...Object.entries(OTHERS).map(([name, other]): [string, string, string] => [name, other, '']),
    ['X', type!, `validate:"${rules.join(' ')}"`],
  ]
}
