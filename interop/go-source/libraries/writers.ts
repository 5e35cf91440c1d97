import type { Library } from './library.js'

/** What a type that decodes itself has. */
const DECODING = 'UnmarshalJSON UnmarshalText UnmarshalBinary GobDecode Scan'

/** What the functions of each library write to. A library without such a row may write to all that it is given. */
export const WRITERS: readonly Library[] = [
  {
    path: /^(?:cmp|math|math\/bits|path|path\/filepath|net\/mail|sync|unicode|unicode\/utf16|go\.uber\.org\/multierr)$/,
    writes: { all: 'Store Swap LoadOrStore CompareAndSwap Put AppendRune AppendInto AppendInvoke' },
  },
  { path: 'context', writes: { all: 'WithValue' } },
  { path: 'errors', writes: { all: 'As' } },
  {
    path: 'fmt',
    writes: {
      first: 'Fprint Fprintf Fprintln Append Appendf Appendln',
      all: 'Scan Scanf Scanln Sscan Sscanf Sscanln Fscan Fscanf Fscanln',
    },
  },
  { path: /^(?:log|log\/slog|go\.uber\.org\/zap|github\.com\/sirupsen\/logrus)$/, writes: {} },
  {
    path: 'strings',
    writes: { receiver: 'Grow Reset Write WriteByte WriteRune WriteString', all: 'Read ReadAt WriteTo' },
  },
  {
    path: 'bytes',
    writes: {
      all: 'NewBuffer Read ReadAt ReadFrom WriteTo',
      receiver: 'Grow Reset Truncate Write WriteByte WriteRune WriteString',
      shares: true,
    },
  },
  { path: 'strconv', writes: { first: 'AppendBool AppendFloat AppendInt AppendQuote AppendUint' } },
  { path: 'unicode/utf8', writes: { first: 'EncodeRune AppendRune' } },
  { path: 'regexp', writes: { receiver: `Longest ${DECODING}`, first: 'Expand ExpandString', shares: true } },
  { path: /^(?:time|net\/netip)$/, writes: { receiver: DECODING, first: 'AppendFormat AppendTo' } },
  { path: 'net/url', writes: { receiver: `Add Del Set ${DECODING}` } },
  { path: /^encoding\/(?:hex|base64)$/, writes: { first: 'Decode Encode AppendDecode AppendEncode' } },
  {
    path: 'encoding/json',
    writes: {
      all: 'Unmarshal Decode',
      first: 'Compact Indent HTMLEscape NewDecoder NewEncoder',
      receiver: DECODING,
    },
  },
  {
    path: 'sort',
    writes: {
      first: 'Float64s Ints Slice SliceStable Sort Stable Strings',
      receiver: 'Sort Swap',
      shares: true,
    },
  },
  { path: 'maps', writes: { first: 'Copy DeleteFunc Insert', shares: true, copies: 'Clone Keys Values' } },
  {
    path: 'slices',
    writes: {
      first:
        'AppendSeq Compact CompactFunc Delete DeleteFunc Insert Replace Reverse Sort SortFunc SortStableFunc',
      shares: true,
      copies: 'Clone Collect Concat Sorted Values',
    },
  },
  {
    path: 'reflect',
    declarations: `
type Value struct{ _ hidden }
func ValueOf(i any) Value
func Indirect(v Value) Value
func (v Value) Elem() Value
func (v Value) Field(i int) Value
func (v Value) FieldByName(name string) Value
func (v Value) Index(i int) Value
func (v Value) MapIndex(key Value) Value`,
    writes: {
      first: 'Append AppendSlice Copy Swapper',
      all: 'Call CallSlice Set SetMapIndex Send',
      receiver:
        'Clear Grow SetBool SetBytes SetCap SetComplex SetFloat SetInt SetIterKey SetIterValue SetLen SetPointer SetString SetUint SetZero',
      shares: true,
      copies: 'DeepEqual TypeOf',
    },
  },
  {
    path: 'github.com/samber/lo',
    writes: {
      first: 'Reverse Shuffle Splice',
      shares: true,
      copies:
        'Difference Filter Intersect Keyify Keys Map OmitByKeys PickByKeys Reject SliceToMap Union Uniq Values Without',
    },
  },
  { path: 'github.com/samber/mo', writes: { receiver: DECODING, shares: true } },
  { path: /^github\.com\/(?:google\/uuid|shopspring\/decimal)$/, writes: { receiver: DECODING } },
  // What a registered rule writes is found where the rule is translated.
  {
    path: /^(?:github\.com\/go-playground\/validator(?:\/v\d+)?|gopkg\.in\/go-playground\/validator\.v\d+)$/,
    writes: { shares: true, copies: 'Struct StructCtx StructExcept StructPartial Var VarCtx' },
  },
]
