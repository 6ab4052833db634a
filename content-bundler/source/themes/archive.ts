import { mkdirSync, utimesSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { gunzipSync } from 'node:zlib'

export const ARCHIVE_LIMITS = { bytes: 256 * 1024 * 1024, entries: 50_000 } as const

export interface Archive {
  /** By path. */
  files: Map<string, { bytes: Buffer; modified?: Date }>
  /** The paths of what is neither a file nor a folder. */
  links: string[]
}

export function gunzip(bytes: Buffer): Buffer {
  try {
    return gunzipSync(bytes, { maxOutputLength: ARCHIVE_LIMITS.bytes })
  } catch (error) {
    if (!(error instanceof RangeError)) throw error
    throw new Error(`it unpacks to more than ${ARCHIVE_LIMITS.bytes / 1024 / 1024} MiB`)
  }
}

function namesIn(path: string): string[] {
  const names = path.split(/[/\\]/).filter((name) => name !== '' && name !== '.')
  if (/^(?:[/\\]|[a-z]:)/i.test(path) || names.includes('..')) throw new Error(`the path ${path} leads out of it`)
  return names
}

/** Reads a tar file in memory. `depth` is the number of leading folders to drop from each path. */
export async function readTar(tar: Buffer, depth = 0): Promise<Archive> {
  const parser = new (await import('tar')).Parser({ strict: true })
  parser.push(tar)
  parser.end()
  const archive: Archive = { files: new Map(), links: [] }
  let count = 0
  for (let event = parser.next(); event; event = parser.next()) {
    if (event.type !== 'entry') continue
    if (++count > ARCHIVE_LIMITS.entries) throw new Error(`it holds more than ${ARCHIVE_LIMITS.entries} files`)
    const { type, size, mtime: modified } = event.entry
    const path = namesIn(event.entry.path).slice(depth).join('/')
    if (path === '' || type === 'Directory') continue
    if (!/^(?:Old|Contiguous)?File$/.test(type)) archive.links.push(path)
    else archive.files.set(path, { bytes: tar.subarray(parser.offset, parser.offset + size), modified })
  }
  return archive
}

/** Writes plain files only: no link, and no mode from the archive. */
export function writeArchive({ files }: Archive, folder: string): void {
  mkdirSync(folder, { recursive: true })
  for (const [name, { bytes, modified }] of files) {
    const path = join(folder, name)
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, bytes)
    // Templates can read a file's time, and a bundle must not depend on when its theme was fetched.
    if (modified) utimesSync(path, modified, modified)
  }
}
