import { existsSync, readFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { delimiter, join, resolve } from 'node:path'
import { withSlashes } from '../go-source/workspace/paths.js'

/** Where Go keeps the modules that it has downloaded: what `go env GOMODCACHE` prints. */
export function moduleCache({ env, platform } = process): string {
  const config =
    platform === 'darwin'
      ? join(homedir(), 'Library/Application Support')
      : (platform === 'win32' ? env.APPDATA : env.XDG_CONFIG_HOME) || join(homedir(), '.config')
  // `go env -w` writes this file.
  const file = env.GOENV || join(config, 'go/env')
  const saved = existsSync(file) ? readFileSync(file, 'utf8') : ''
  const setting = (name: string): string | undefined =>
    env[name] || new RegExp(`^${name}=(.+)`, 'm').exec(saved)?.[1]
  const gopath = setting('GOPATH')?.split(delimiter)[0] || join(homedir(), 'go')
  return withSlashes(resolve(setting('GOMODCACHE') ?? join(gopath, 'pkg/mod')))
}
