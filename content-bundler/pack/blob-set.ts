import type { BlobName } from '../../src/bundle/format.ts'

/** The bytes of a blob, which may be on disk. */
export interface Packed {
  readonly size: number
  read(): Buffer
  text(): string
}

export const inMemory = (bytes: Buffer): Packed => ({
  size: bytes.length,
  read: () => bytes,
  text: () => bytes.toString(),
})

export function jsonWhenRead(value: unknown): Packed {
  const text = (): string => JSON.stringify(value)
  return {
    get size() {
      return Buffer.byteLength(text())
    },
    read: () => Buffer.from(text()),
    text,
  }
}

/** A bundle's blobs, by name. */
export class BlobSet {
  readonly packed = new Map<BlobName, Packed>()
  /** Static files stay on disk: these are their absolute paths. */
  readonly files = new Map<BlobName, string>()

  get(name: BlobName): Buffer | undefined {
    return this.packed.get(name)?.read()
  }

  text(name: BlobName): string | undefined {
    return this.packed.get(name)?.text()
  }

  has(name: BlobName): boolean {
    return this.packed.has(name)
  }

  get size(): number {
    return this.packed.size
  }

  keys(): Iterable<BlobName> {
    return this.packed.keys()
  }

  *values(): Generator<Buffer> {
    for (const blob of this.packed.values()) yield blob.read()
  }
}
