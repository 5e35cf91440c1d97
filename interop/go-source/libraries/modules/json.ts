import type { Library } from '../library.js'

export const JSON_DECODERS: readonly Library[] = [
  {
    path: /^github\.com\/(?:goccy\/go-json|json-iterator\/go|bytedance\/sonic|segmentio\/encoding\/json)$/,
    functions: { Unmarshal: 'unmarshalsJson', NewDecoder: 'makesJsonDecoder', Marshal: 'marshalsJson' },
  },
  { path: /^github\.com\/go-openapi\/swag(?:\/jsonutils)?$/, functions: { ReadJSON: 'unmarshalsJson' } },
]
