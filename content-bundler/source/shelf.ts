import { randomUUID } from 'node:crypto'
import { openSync, readSync, unlinkSync, writeSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** In characters: the text of about 10,000 posts. */
const ROOM_IN_MEMORY = 64_000_000

/** Most texts fit, and then reading one leaves no buffer behind. */
const shared = Buffer.allocUnsafeSlow(256 * 1024)

/** A text in the shelf's file. */
export class Shelved {
  /** In characters. */
  readonly length: number
  /** In bytes of UTF-8. */
  readonly size: number
  readonly #descriptor: number
  readonly #start: number

  constructor(descriptor: number, start: number, size: number, length: number) {
    this.#descriptor = descriptor
    this.#start = start
    this.size = size
    this.length = length
  }

  read(into: Buffer = Buffer.allocUnsafe(this.size)): Buffer {
    return into.subarray(0, readSync(this.#descriptor, into, 0, this.size, this.#start))
  }

  text(): string {
    return this.read(this.size <= shared.length ? shared : undefined).toString()
  }
}

/** Keeps a very large site's text out of memory, in a temporary file that goes when the process ends. */
export class Shelf {
  #room: number
  #descriptor?: number
  #end = 0

  constructor(room = ROOM_IN_MEMORY) {
    this.#room = room
  }

  /** Gives nothing for as long as there is room in memory. `text` must be well formed. */
  take(text: string): Shelved | undefined {
    this.#room -= text.length
    if (this.#room >= 0) return undefined
    try {
      this.#descriptor ??= openNamelessFile()
      const [start, size] = [this.#end, Buffer.byteLength(text)]
      if (writeSync(this.#descriptor, text, start) < size) return undefined
      this.#end += size
      return new Shelved(this.#descriptor, start, size, text.length)
    } catch {
      // With no disk to be had, memory must do.
      return undefined
    }
  }
}

function openNamelessFile(): number {
  const path = join(tmpdir(), `edgewick-${randomUUID()}`)
  const descriptor = openSync(path, 'wx+', 0o600)
  unlinkSync(path)
  return descriptor
}
