import { hash } from 'node:crypto'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Log } from '../../../src/log.ts'
import { percentDecode } from '../../../src/values/uri.ts'
import { gunzip, readTar } from './archive.ts'
import { cachedPackage, cachePackage, cachePath, publish } from './cache.ts'
import { type Download, download, NotFound, Unreachable, type Wanted } from './download.ts'
import type { Package } from './gemspec.ts'
import { textOrNothing } from './site-gems.ts'

export interface Repository {
  owner: string
  name: string
  /** A branch, a tag, a commit, or `latest` for the latest release. */
  ref: string
}

/** What a ref meant when it was last fetched. */
interface Pointer {
  archive?: string
  etag?: string
}

/** A commit, or a tag like v1.2.3. */
const FIXED_REF = /^(?:[\da-f]{40}|v?\d+\.\d+\.\d+)$/i
const REPOSITORY =
  /^(?:(?:\w+:\/\/)?(?:git@)?([\w.-]+(?::\d+)?)[:/])?([\w-]+)\/([\w.-]+?)(?:\.git)?\/?(?:@([\w./+-]+))?$/

const server = (): string => (process.env.EDGEWICK_GITHUB_URL || 'https://github.com').replace(/\/+$/, '')
const serverHost = (): string => server().replace(/^.*(?:\/\/|@)/, '')

/** Reads `owner/name@ref`, or the same after GitHub's address. */
export function parseRepository(text: string): Repository | undefined {
  const [, host = 'github.com', owner, name, ref = 'HEAD'] = REPOSITORY.exec(text.trim()) ?? []
  if (!owner || !name || ![serverHost(), 'github.com'].includes(host.toLowerCase())) return undefined
  const climbs = [name, ...ref.split('/')].some((part) => /^\.*$/.test(part))
  return climbs ? undefined : { owner: owner.toLowerCase(), name: name.toLowerCase(), ref }
}

/** GitHub redirects to the release's page, so this needs no API call. */
async function latestRelease(repositoryUrl: string, wanted: Wanted): Promise<string> {
  const { url } = await download(`${repositoryUrl}/releases/latest`, wanted)
  return percentDecode(/\/releases\/tag\/([^?#]+)/.exec(url)?.[1] ?? 'HEAD')
}

/** jekyll-remote-theme puts the ref in lower case, so there `@Master` finds `master`. */
async function downloadArchive(repositoryUrl: string, ref: string, wanted: Wanted, etag?: string): Promise<Download> {
  const at = (name: string): Promise<Download> => download(`${repositoryUrl}/archive/${name}.tar.gz`, wanted, etag)
  const folded = ref.toLowerCase() === 'head' ? 'HEAD' : ref.toLowerCase()
  return at(ref).catch((error) => (error instanceof NotFound && folded !== ref ? at(folded) : Promise.reject(error)))
}

/** A ref that can move is checked each time, so that a deploy has the theme as it is now. */
export async function downloadRepository({ owner, name, ref }: Repository, log: Log): Promise<Package> {
  const folder = cachePath('github', serverHost(), owner, name)
  const pointerFile = cachePath('github', serverHost(), owner, name, `${ref}.json`)
  const pointer: Pointer = JSON.parse(textOrNothing(pointerFile) || '{}')
  const cached = pointer.archive === undefined ? undefined : cachedPackage(join(folder, pointer.archive))
  if (cached && FIXED_REF.test(ref)) return cached

  const wanted = {
    label: `The theme ${owner}/${name}@${ref}`,
    remedyIfMissing: 'Check its owner, name and ref, and that the repository is public.',
    remedyIfOffline:
      'Run this once with a network, and the theme is kept; or copy it to a folder, and write "remote_theme: ./that-folder".',
  }
  try {
    if (!cached) log.info(`Downloading the theme ${owner}/${name}@${ref}`)
    const url = `${server()}/${owner}/${name}`
    const exact = ref.toLowerCase() === 'latest' ? await latestRelease(url, wanted) : ref
    const { isNew, bytes, etag } = await downloadArchive(url, exact, wanted, cached && pointer.etag)
    if (cached && !isNew) return cached
    const archive = hash('sha256', bytes).slice(0, 32)
    const entry = join(folder, archive)
    const theme = cachedPackage(entry) ?? (await cachePackage(entry, name, async () => readTar(gunzip(bytes), 1), log))
    publish(pointerFile, (draft) => writeFileSync(draft, JSON.stringify({ archive, etag })))
    return theme
  } catch (error) {
    if (!cached || !(error instanceof Unreachable)) throw error
    log.warn({ message: error.message, remedy: 'The copy from the last download is used, and may be out of date.' })
    return cached
  }
}
