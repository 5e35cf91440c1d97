import type { Library } from '../library.js'

export const TOOLING: readonly Library[] = [
  {
    path: /^(?:log\/slog|github\.com\/sirupsen\/logrus|github\.com\/rs\/zerolog|go\.uber\.org\/zap\/zapcore)$/,
    types: { Level: { json: { text: 'a log level' } } },
  },
  {
    path: /^(?:log(?:\/slog)?|go\.uber\.org\/zap|github\.com\/(?:sirupsen\/logrus|rs\/zerolog(?:\/log)?))$/,
    logs: true,
  },
  { path: /\/(?:go)?mock$|\b(?:zap|zerolog|logrus|otel)\b/, isMachinery: true },
  {
    path: /^(?:golang\.org\/x\/|gorm\.io\/|github\.com\/(?:go-playground|gin-gonic|labstack|google|gofrs|shopspring|samber|stretchr)\/|gopkg\.in\/)/,
    registersNoRules: true,
  },
]
