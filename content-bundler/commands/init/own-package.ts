import { hash } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { basename, dirname, join, relative, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { createSync, WriteEntry } from 'tar'
import { SiteError } from '../../../src/errors.ts'
import type { Log } from '../../../src/log.ts'
import { PACKAGE_ARCHIVE, PACKAGE_FOLDER } from '../../source/own-files.ts'
import { runIn } from './programs.ts'

interface OwnManifest {
  version: string
  files: string[]
  dependencies: { wrangler: string }
  devDependencies: { node: string }
  allowScripts: Record<string, boolean>
}

/** Edgewick's own folder: a checkout, or the installed package. */
export const PACKAGE_ROOT = dirname(fileURLToPath(import.meta.resolve('edgewick/package.json')))
export const OWN_MANIFEST: OwnManifest = JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8'))

const isCheckout = basename(dirname(PACKAGE_ROOT)) !== 'node_modules'
/** npm packs these whatever "files" says. */
const ALWAYS_PACKED = ['package.json', 'README.md', 'LICENSE']
/** One time for all files, so that the same package gives the same archive. */
const PACKED_AT = new Date('2000-01-01T00:00:00Z')

export const withSlashes = (path: string): string => path.split(sep).join('/')

/** A path, a URL or a repository, as against a version on a registry or a workspace's package. */
const isLocation = (source: string): boolean => /[/\\]|\.tgz$/.test(source) && !/^(?:npm|workspace|patch):/.test(source)

function cameFromRegistry(): boolean {
  const lock = join(dirname(PACKAGE_ROOT), '.package-lock.json')
  if (isCheckout || !existsSync(lock)) return false
  const { resolved = '' } = JSON.parse(readFileSync(lock, 'utf8')).packages?.['node_modules/edgewick'] ?? {}
  return resolved.includes('/edgewick/-/')
}

function filesAt(path: string): string[] {
  const stats = statSync(join(PACKAGE_ROOT, path), { throwIfNoEntry: false })
  if (!stats?.isDirectory()) return stats ? [path] : []
  return readdirSync(join(PACKAGE_ROOT, path))
    .filter((name) => name !== 'node_modules' && !name.startsWith('.'))
    .flatMap((name) => filesAt(`${path}/${name}`))
}

function contentToPack(path: string): Buffer | string {
  if (path !== 'package.json') return readFileSync(join(PACKAGE_ROOT, path))
  // They work only in a checkout, and npm 12 warns of "prepare" at each install.
  return JSON.stringify({ ...OWN_MANIFEST, scripts: undefined }, null, 2)
}

/** `npm pack` will not do: it runs the script "prepare", which an installed package cannot. */
function packRunningEdgewick(): Buffer {
  const entries = [...ALWAYS_PACKED, ...OWN_MANIFEST.files]
    .flatMap(filesAt)
    .sort()
    .map((path) => {
      const header = { path: `package/${path}`, mode: path.startsWith('bin/') ? 0o755 : 0o644, mtime: PACKED_AT }
      return new WriteEntry(header, contentToPack(path))
    })
  return Buffer.concat([...createSync({}, entries)])
}

/** Replaces any earlier archive. The name has a hash, so that no package manager takes the old one from its cache. */
function keepInSite(site: string, log: Log): string {
  const archive = packRunningEdgewick()
  const name = `edgewick-${OWN_MANIFEST.version}-${hash('sha256', archive).slice(0, 8)}.tgz`
  const folder = join(site, PACKAGE_FOLDER)
  mkdirSync(folder, { recursive: true })
  writeFileSync(join(folder, name), gzipSync(archive))
  for (const other of readdirSync(folder))
    if (other !== name && PACKAGE_ARCHIVE.test(other)) rmSync(join(folder, other))
  log.info(`Created ${PACKAGE_FOLDER}/${name}. Commit it, so that every clone can install Edgewick.`)
  return `file:${PACKAGE_FOLDER}/${name}`
}

function buildCheckout(log: Log): void {
  log.info(`Building Edgewick in ${PACKAGE_ROOT}`)
  if (runIn(PACKAGE_ROOT, 'npm run prepare') === 'done') return
  throw new SiteError('Edgewick could not be built.', {
    remedy: `Run "npm install" in ${PACKAGE_ROOT}, and init again.`,
  })
}

/**
 * Where the site is to get Edgewick from, given what its package.json says now. A clone elsewhere has no file outside the
 * repository, and npm 12 refuses git and URLs, so the Edgewick that is running is packed into the site in their place.
 */
export function settleOwnSource(site: string, present: string | undefined, mayBuild: boolean, log: Log): string {
  if (present === undefined && cameFromRegistry()) return `^${OWN_MANIFEST.version}`
  if (present !== undefined) {
    const path = present.replace(/^file:(?:\.\/)?/, '')
    const isKept = path.startsWith(`${PACKAGE_FOLDER}/`) && existsSync(join(site, path))
    if (isKept || !isLocation(present)) return present
  }
  if (isCheckout && !mayBuild) {
    log.info('Before you push, run init without --no-install: it puts Edgewick into the repository, for the workflow.')
    return present ?? `file:${withSlashes(relative(site, PACKAGE_ROOT))}`
  }
  if (isCheckout) buildCheckout(log)
  return keepInSite(site, log)
}
