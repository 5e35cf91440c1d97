import type { Library } from '../../library.js'
import { ECHO_HANDLING } from './echo.js'
import { FIBER_HANDLING } from './fiber.js'
import { GIN_HANDLING } from './gin.js'
import { NET_HTTP_HANDLING } from './net-http.js'
import { OAPI_HANDLING } from './oapi-codegen.js'

export const HANDLING: readonly Library[] = [
  ...NET_HTTP_HANDLING,
  ...GIN_HANDLING,
  ...ECHO_HANDLING,
  ...FIBER_HANDLING,
  ...OAPI_HANDLING,
  {
    path: /^(?:os(?:\/\w+)?|io(?:\/\w+)?|bufio|net\/(?:http|smtp)(?:\/\w+)?|database\/sql|crypto\/(?:rand|tls)|archive\/\w+)$/,
    doesIo: true,
  },
]
