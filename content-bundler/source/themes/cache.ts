import { randomUUID } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { messageOf, SiteError } from '../../../src/errors.ts'
import type { Log } from '../../../src/log.ts'
import { type Archive, writeArchive } from './archive.ts'
import { type Gemspec, type Package, packageIn } from './gemspec.ts'

const THEME_PATH = /^(?:_layouts|_includes|_sass|_data|assets)(?:\/|$)/

export function cacheFolder(): string {
  const { EDGEWICK_CACHE_DIR, XDG_CACHE_HOME } = process.env
  return resolve(EDGEWICK_CACHE_DIR || join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'edgewick'))
}

/** A path in the user's cache of themes. Each name becomes exactly one folder. */
export function cachePath(...names: string[]): string {
  return join(cacheFolder(), 'themes', ...names.map((name) => encodeURIComponent(name).replace(/^\./, '%2E')))
}

/** Makes a file or folder beside its place and then moves it there, so that nobody ever finds half of one. */
export function publish(path: string, write: (draft: string) => void): void {
  const draft = join(dirname(path), `.draft-${randomUUID()}`)
  try {
    mkdirSync(dirname(path), { recursive: true })
    write(draft)
    renameSync(draft, path)
  } catch (cause) {
    // Another process may have been quicker.
    if (existsSync(path)) return
    throw new SiteError(`The theme cannot be saved: ${messageOf(cause)}`, {
      remedy: 'Set EDGEWICK_CACHE_DIR to a folder that you may write to.',
      cause,
    })
  } finally {
    if (existsSync(draft)) rmSync(draft, { recursive: true })
  }
}

export function cachedPackage(entry: string): Package | undefined {
  const specFile = join(entry, 'spec.json')
  if (!existsSync(specFile)) return undefined
  return { folder: join(entry, 'files'), spec: JSON.parse(readFileSync(specFile, 'utf8')) }
}

/** Unpacks a theme into the cache. Unless `open` gives a gemspec, it is looked for among the files. */
export async function cachePackage(
  entry: string,
  name: string,
  open: () => Promise<Archive & { spec?: Gemspec }>,
  log: Log,
): Promise<Package> {
  const archive = await open().catch((cause) => {
    throw new SiteError(`The archive of the theme ${name} is refused: ${messageOf(cause)}.`, {
      remedy: 'Try again, or choose another version of the theme.',
      cause,
    })
  })
  for (const link of archive.links.filter((path) => THEME_PATH.test(path))) {
    log.warn({ message: `${link} in the theme ${name} is a link, and is left out.`, remedy: 'Add it to the site.' })
  }
  publish(entry, (draft) => {
    writeArchive(archive, join(draft, 'files'))
    writeFileSync(join(draft, 'spec.json'), JSON.stringify(archive.spec ?? packageIn(join(draft, 'files'), name).spec))
  })
  const cached = cachedPackage(entry)
  if (cached) return cached
  throw new SiteError(`The cached copy of the theme ${name} is damaged.`, { remedy: `Remove ${entry}.` })
}
