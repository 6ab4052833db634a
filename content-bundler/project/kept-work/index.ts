import { hash } from 'node:crypto'
import { existsSync, readdirSync, rmSync, statSync, utimesSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { messageOf } from '../../../src/errors.ts'
import type { Log } from '../../../src/log.ts'
import { cacheFolder } from '../../source/themes/cache.ts'
import { engineFingerprint } from './fingerprint.ts'
import { isBusy, ResultsFile } from './results-file.ts'

/** For one site. A workflow uploads and downloads all of it. */
export const MOST_CHARACTERS = 250_000_000
const DAY = 24 * 3600 * 1000
/** The work of a site that has not been bundled for so long is removed. */
const LONGEST_UNUSED = 30 * DAY

/**
 * Results of conversions, kept on disk from one bundle of a site to the next. Each is found by a hash of all that went
 * into it, so none is ever stale. Any fault of the file only makes the bundle slower.
 */
export class KeptWork {
  readonly #path: string
  readonly #log: Log
  readonly #used = new Set<string>()
  #file?: ResultsFile
  #room = MOST_CHARACTERS
  #isOff = false
  #engine?: string

  /** `root` is the site's folder. */
  constructor(root: string, log: Log) {
    this.#path = join(cacheFolder(), 'work', `${hash('sha256', root).slice(0, 24)}.sqlite`)
    this.#log = log
  }

  /** `inputs` must hold all that decides the result, apart from Edgewick itself. */
  keyFor(inputs: string): string {
    this.#engine ??= engineFingerprint()
    return hash('sha256', this.#engine + inputs, 'base64url')
  }

  get(key: string): string | undefined {
    const result = this.#withFile((file) => file.get(key))
    if (result !== undefined) this.#admit(key, result)
    return result
  }

  set(key: string, result: string): void {
    // UTF-8 cannot hold half a pair of surrogates.
    if (result.isWellFormed() && this.#admit(key, result)) this.#withFile((file) => file.set(key, result))
  }

  #admit(key: string, result: string): boolean {
    if (this.#used.has(key)) return true
    if (this.#room < result.length) return false
    this.#room -= result.length
    this.#used.add(key)
    return true
  }

  /** Keeps what this bundle used, and drops the rest. */
  close(): void {
    if (this.#file) {
      this.#withFile((file) => {
        file.saveOnly(this.#used)
        utimesSync(this.#path, new Date(), new Date())
        removeUnused(dirname(this.#path))
      })
    }
    this.#turnOff()
  }

  #withFile<Result>(use: (file: ResultsFile) => Result): Result | undefined {
    if (this.#isOff) return undefined
    try {
      this.#file ??= new ResultsFile(this.#path)
      return use(this.#file)
    } catch (error) {
      this.#log.debug(`The work kept in ${this.#path} is not used: ${messageOf(error)}`)
      this.#turnOff()
      // A file that is busy is whole: another bundle has it.
      if (!isBusy(error)) removeQuietly(this.#path)
      return undefined
    }
  }

  #turnOff(): void {
    this.#file?.close()
    this.#file = undefined
    this.#isOff = true
  }
}

function removeQuietly(path: string): void {
  try {
    if (existsSync(path)) rmSync(path)
  } catch {
    // The cache may be read-only.
  }
}

function removeUnused(folder: string): void {
  for (const path of readdirSync(folder).map((name) => join(folder, name))) {
    const changed = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Infinity
    if (changed < Date.now() - LONGEST_UNUSED) removeQuietly(path)
  }
}
