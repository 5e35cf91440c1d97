import type { Library } from '../../library.js'
import { ECHO_HANDLING } from './echo.js'
import { FIBER_HANDLING } from './fiber.js'
import { GIN_HANDLING } from './gin.js'
import { HUMA_HANDLING } from './huma.js'
import { methods, NET_HTTP_HANDLING } from './net-http.js'
import { OAPI_HANDLING } from './oapi-codegen.js'

export const HANDLING: readonly Library[] = [
  ...NET_HTTP_HANDLING,
  ...GIN_HANDLING,
  ...ECHO_HANDLING,
  ...FIBER_HANDLING,
  ...HUMA_HANDLING,
  ...OAPI_HANDLING,
  {
    path: 'github.com/segmentfault/pacman/errors',
    handling: `
type Error struct { Code int; Reason, Message any }
func (e *Error) Error() string { return e.Reason }
${methods('e *Error', 'WithMsg WithError WithStack', '(args ...any) *Error { return e }')}
func New(status int, reason any) *Error { return &Error{status, reason, ""} }
${Object.entries({
  BadRequest: 400,
  Unauthorized: 401,
  Forbidden: 403,
  NotFound: 404,
  Conflict: 409,
  InternalServer: 500,
})
  .map(([name, status]) => `func ${name}(reason any) *Error { return New(${status}, reason) }`)
  .join('\n')}`,
  },
  {
    path: /^(?:os(?:\/\w+)?|io(?:\/\w+)?|bufio|net\/(?:http|smtp)(?:\/\w+)?|database\/sql|crypto\/(?:rand|tls)|archive\/\w+)$/,
    doesIo: true,
  },
]
