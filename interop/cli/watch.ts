import { type FSWatcher, watch } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { causeOf, EXIT, type ExitCode, Failure } from '../go-source/workspace/failure.js'
import type { FileSystem } from '../go-source/workspace/file-system.js'
import { nodeFiles } from './node-files.js'
import type { Terminal } from './terminal.js'

/** An editor or a checkout changes several files at once. */
const SETTLE_MS = 100

const SOURCE = /\.go$|(?:^|[\\/])go\.(?:mod|work)$/

/** Watches each folder from the moment at which a run first reads it, so that no change is missed. */
class Folders {
  private readonly watchers = new Map<string, FSWatcher | undefined>()

  readonly files: FileSystem = {
    ...nodeFiles,
    list: (folder) => (this.add(folder), nodeFiles.list(folder)),
    read: (file) => (this.add(dirname(file)), nodeFiles.read(file)),
  }

  constructor(
    /** The files that matter beside Go's. */
    private readonly others: readonly string[],
    private readonly onChange: () => void,
  ) {}

  /** For a path that does not exist, it watches the nearest folder that does. */
  add(path: string): void {
    const folder = resolve(path)
    if (this.watchers.has(folder)) return
    this.watchers.set(folder, undefined)
    if (nodeFiles.kindOf(folder) !== 'folder') return this.add(dirname(folder))
    try {
      const watcher = watch(folder, (event, name) => {
        if (name === null || this.matters(join(folder, name), event === 'rename')) this.onChange()
      })
      this.watchers.set(folder, watcher.on('error', this.onChange))
    } catch (error) {
      throw new Failure(`cannot watch ${path}: ${causeOf(error)}`)
    }
  }

  close(): void {
    for (const watcher of this.watchers.values()) watcher?.close()
  }

  private matters(path: string, hasMoved: boolean): boolean {
    const isFolder = (): boolean => this.watchers.has(path) || nodeFiles.kindOf(path) === 'folder'
    return SOURCE.test(path) || this.others.includes(path) || (hasMoved && isFolder())
  }
}

/** Runs now, and again after each change to what the last run read. It ends only with the terminal's signal. */
export async function watching(
  patterns: readonly string[],
  rules: string | undefined,
  terminal: Terminal,
  run: (files: FileSystem) => Promise<unknown>,
): Promise<ExitCode> {
  const { signal } = terminal.streams
  const others = rules === undefined ? [] : [resolve(rules)]
  while (!signal?.aborted) {
    let wake = (): void => undefined
    let timer: NodeJS.Timeout | undefined
    const woken = new Promise<void>((resolve) => (wake = resolve))
    const folders = new Folders(others, () => (clearTimeout(timer), (timer = setTimeout(wake, SETTLE_MS))))
    signal?.addEventListener('abort', wake)
    try {
      for (const path of [...patterns, ...others]) folders.add(path)
      await run(folders.files).catch((error: unknown) => terminal.tellError(error))
      terminal.tell('watching for changes\n')
      await woken
    } finally {
      signal?.removeEventListener('abort', wake)
      clearTimeout(timer)
      folders.close()
    }
  }
  return EXIT.clean
}
