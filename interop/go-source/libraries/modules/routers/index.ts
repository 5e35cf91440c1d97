import type { Library } from '../../library.js'
import { CHI } from './chi.js'
import { ECHO } from './echo.js'
import { FIBER, FIBER_STATIC } from './fiber.js'
import { GIN } from './gin.js'
import { GORILLA } from './gorilla.js'
import { HUMA } from './huma.js'
import { NET_HTTP } from './net-http.js'

/** What a router's prefix may be read from. */
const SETTINGS: Library = {
  path: /^(?:os|flag|github\.com\/(?:spf13\/(?:viper|pflag|cobra)|knadh\/koanf|urfave\/cli|alecthomas\/kingpin)(?:\/v\d+)?|gopkg\.in\/ini\.v1)$/,
  givesSettings: true,
}

const REPORTS: Library = {
  path: /^(?:net\/http\/pprof|expvar|github\.com\/prometheus\/client_golang\/prometheus\/promhttp)$/,
  reports: true,
}

export const ROUTERS: readonly Library[] = [
  CHI,
  ECHO,
  FIBER,
  FIBER_STATIC,
  GIN,
  GORILLA,
  NET_HTTP,
  ...HUMA,
  SETTINGS,
  REPORTS,
]
