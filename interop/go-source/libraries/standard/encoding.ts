import { each, type Library } from '../library.js'

export const ENCODING: readonly Library[] = [
  {
    path: 'encoding/base64',
    declarations: `type Encoding struct{ _ hidden }`,
    ported: `
var StdEncoding *Encoding
var URLEncoding *Encoding
var RawStdEncoding *Encoding
var RawURLEncoding *Encoding
func (enc *Encoding) DecodeString(s string) ([]byte, error)`,
    adapted: `type Encoding struct{}`,
    sameAs: { encodingDecodeString: 'base64DecodeString' },
    types: { Encoding: { held: { type: 'std.Base64Encoding' } } },
  },
  {
    path: 'encoding/hex',
    ported: `
func DecodeString(s string) ([]byte, error)
func EncodeToString(src []byte) string`,
  },
  {
    path: 'encoding/json',
    intrinsics: { Unmarshal: 'unmarshal' },
    ported: `func Valid(data []byte) bool`,
    types: each('Number RawMessage', { json: 'builtIn' }),
    functions: {
      Unmarshal: 'unmarshalsJson',
      NewDecoder: 'makesJsonDecoder',
      Marshal: 'marshalsJson',
      MarshalIndent: 'marshalsJson',
    },
  },
  { path: 'mime/multipart', types: { FileHeader: { json: 'builtIn' } } },
]
