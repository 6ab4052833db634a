import { closeSync, fstatSync, opendirSync, openSync, readFileSync, readSync } from 'node:fs'
import { SiteError } from '../../../src/errors.ts'
import { INPUT_LIMITS } from './limits.ts'

/** Most sources fit, and then cost one read, no `stat` and no allocation. */
const shared = Buffer.allocUnsafeSlow(32 * 1024)

const REMEDIES: Record<string, string> = {
  EACCES: 'Give your user the right to read it.',
  EISDIR: 'It is a folder; name a file.',
  ENOENT: 'It was moved or removed; run the command again.',
}

/** Runs a call to the file system, whose failure is the owner's to mend. */
export function accessing<T>(file: string, access: () => T): T {
  try {
    return access()
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException
    if (!code || !syscall) throw error
    throw new SiteError(`This cannot be read (${code}).`, { file, remedy: REMEDIES[code], cause: error })
  }
}

function withFile<T>(path: string, file: string, use: (head: Buffer, descriptor: number) => T): T {
  return accessing(file, () => {
    const descriptor = openSync(path, 'r')
    try {
      return use(shared.subarray(0, readSync(descriptor, shared)), descriptor)
    } finally {
      closeSync(descriptor)
    }
  })
}

/** The start of a file, or all of a small one. The bytes last only until the next read. */
export function readHead(path: string, file: string): { bytes: Buffer; isWhole: boolean } {
  return withFile(path, file, (bytes) => ({ bytes, isWhole: bytes.length < shared.length }))
}

/** A whole source file. The bytes last only until the next read. */
export function readBytes(path: string, file: string, limit: number = INPUT_LIMITS.fileSize): Buffer {
  return withFile(path, file, (head, descriptor) => {
    if (head.length < shared.length) return head
    if (fstatSync(descriptor).size <= limit) return Buffer.concat([head, readFileSync(descriptor)])
    throw new SiteError(`This file is larger than ${limit / 2 ** 20} MiB.`, {
      file,
      remedy: 'Split it, or list it under "exclude".',
    })
  })
}

/** `readdirSync` would sort them. */
export function namesAsStored(path: string, folder: string): string[] {
  return accessing(folder || '.', () => {
    const [opened, names] = [opendirSync(path), [] as string[]]
    try {
      for (let entry = opened.readSync(); entry; entry = opened.readSync()) names.push(entry.name)
      return names
    } finally {
      opened.closeSync()
    }
  })
}
