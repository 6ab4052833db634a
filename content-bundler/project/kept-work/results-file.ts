import { mkdirSync } from 'node:fs'
import { dirname } from 'node:path'
import type { DatabaseSync, StatementSync } from 'node:sqlite'
import { crc32 } from 'node:zlib'

const SQLITE_BUSY = 5

export const isBusy = (error: unknown): boolean => (error as { errcode?: number }).errcode === SQLITE_BUSY

/** Node 22 warns that the module is experimental, which the user can do nothing about. */
function loadSqlite(): typeof import('node:sqlite') {
  const { emitWarning } = process
  process.emitWarning = () => {}
  try {
    return process.getBuiltinModule('node:sqlite')
  } finally {
    process.emitWarning = emitWarning
  }
}

/** Texts by key, in an SQLite file. One process has it at a time, and its changes count only once they are saved. */
export class ResultsFile {
  readonly #database: DatabaseSync
  readonly #select: StatementSync
  readonly #insert: StatementSync

  constructor(path: string) {
    mkdirSync(dirname(path), { recursive: true })
    this.#database = new (loadSqlite().DatabaseSync)(path)
    try {
      this.#database.exec(`
        PRAGMA page_size = 16384;
        PRAGMA auto_vacuum = FULL;
        PRAGMA synchronous = OFF;
        BEGIN EXCLUSIVE;
        CREATE TABLE IF NOT EXISTS results (key TEXT PRIMARY KEY, checksum INTEGER, result BLOB NOT NULL)`)
      this.#select = this.#database.prepare('SELECT checksum, result FROM results WHERE key = ?')
      this.#insert = this.#database.prepare('INSERT OR REPLACE INTO results VALUES (?, ?, ?)')
    } catch (error) {
      this.close()
      throw error
    }
  }

  get(key: string): string | undefined {
    const row = this.#select.get(key) as { checksum: number; result: Uint8Array } | undefined
    // Nothing waits for the disk, so a power cut may have damaged the file.
    if (!row || crc32(row.result, crc32(key)) !== row.checksum) return undefined
    return Buffer.from(row.result.buffer, row.result.byteOffset, row.result.length).toString()
  }

  set(key: string, result: string): void {
    const bytes = Buffer.from(result)
    this.#insert.run(key, crc32(bytes, crc32(key)), bytes)
  }

  saveOnly(keys: Set<string>): void {
    const remove = this.#database.prepare('DELETE FROM results WHERE key = ?')
    for (const { key } of this.#database.prepare('SELECT key FROM results').all()) {
      if (!keys.has(key as string)) remove.run(key as string)
    }
    this.#database.exec('COMMIT')
  }

  close(): void {
    this.#database.close()
  }
}
