import { definedAs, type Library } from '../library.js'

export const FRAMEWORKS: readonly Library[] = [
  { path: 'github.com/gin-gonic/gin', binder: 'gin', ...definedAs({ H: 'map[string]any' }) },
  { path: /^github\.com\/labstack\/echo(?:\/v\d+)?$/, binder: 'echo' },
  { path: 'github.com/labstack/echo/v4', ...definedAs({ Map: 'map[string]any' }) },
  { path: 'github.com/gofiber/fiber/v2', binder: 'fiber2' },
  { path: 'github.com/gofiber/fiber/v3', binder: 'fiber3' },
]
