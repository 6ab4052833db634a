import { hash } from 'node:crypto'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { SiteError } from '../../../src/errors.ts'
import type { Log } from '../../../src/log.ts'
import { gunzip, readTar } from './archive.ts'
import { cachedPackage, cachePackage, cachePath } from './cache.ts'
import { download, type Wanted } from './download.ts'
import { type Package, parseGemMetadata } from './gemspec.ts'
import { bestMatch, GEM_VERSION } from './versions.ts'

const PUBLIC_SERVER = 'https://rubygems.org'

export interface WantedGem {
  /** What messages call it. */
  kind?: 'theme' | 'gem'
  name: string
  requirements: string[]
  /** From the Gemfile or its lock. */
  server?: string
  sha256?: string
}

function serverOf({ server = PUBLIC_SERVER }: WantedGem): string {
  const secured = server.replace(/^http:(?=\/\/rubygems\.org\/?$)/, 'https:')
  return (process.env.EDGEWICK_RUBYGEMS_URL || secured).replace(/\/+$/, '')
}

function describe({ kind = 'theme', name, requirements }: WantedGem): Wanted {
  return {
    label: [`The ${kind}`, name, ...requirements].join(' '),
    remedyIfMissing: 'Check its name under "theme:", and its version in the Gemfile and Gemfile.lock.',
    remedyIfOffline:
      'It is not installed either. Run this once with a network, and the theme is kept; ' +
      `or put its .gem file into vendor/cache/, or its files into node_modules/${name}/.`,
  }
}

function unpackGem(gem: Buffer, name: string, entry: string, log: Log): Promise<Package> {
  const open = async () => {
    const { files } = await readTar(gem)
    const [metadata, data] = [files.get('metadata.gz'), files.get('data.tar.gz')]
    if (!metadata || !data) throw new Error('it is not a gem')
    return { ...(await readTar(gunzip(data.bytes))), spec: parseGemMetadata(gunzip(metadata.bytes).toString()) }
  }
  return cachePackage(entry, name, open, log)
}

/** A .gem file on this machine. */
export async function openGemFile(path: string, log: Log): Promise<Package> {
  const gem = readFileSync(path)
  const entry = cachePath('files', hash('sha256', gem))
  return cachedPackage(entry) ?? unpackGem(gem, basename(path, '.gem'), entry, log)
}

/** Reads the compact index, which Bundler uses and so every mirror has. */
async function chooseRelease(gem: WantedGem): Promise<{ version: string; sha256?: string }> {
  const [only, ...others] = gem.requirements
  if (only !== undefined && others.length === 0 && GEM_VERSION.test(only)) return { version: only, sha256: gem.sha256 }
  const wanted = describe(gem)
  const index = (await download(`${serverOf(gem)}/info/${gem.name}`, wanted)).bytes.toString()
  const releases = index
    .split('\n')
    .map((line) => ({ version: line.split(' ', 1)[0] as string, sha256: /\bchecksum:(\w+)/.exec(line)?.[1] }))
    .filter(({ version }) => GEM_VERSION.test(version))
  const release = bestMatch(releases, gem.requirements)
  if (release) return release
  throw new SiteError(`${wanted.label} has no such release.`, { remedy: wanted.remedyIfMissing })
}

/** A release never changes, so one that is in the cache costs no request. */
export async function downloadGem(gem: WantedGem, log: Log): Promise<Package> {
  const server = serverOf(gem)
  const folder = cachePath('gems', server.replace(/^.*(?:\/\/|@)/, ''), gem.name)
  const versions = existsSync(folder) ? readdirSync(folder).filter((name) => GEM_VERSION.test(name)) : []
  const kept = bestMatch(
    versions.map((version) => ({ version })),
    gem.requirements,
  )
  const cached = kept && cachedPackage(join(folder, kept.version))
  if (cached) return cached

  const { version, sha256 } = await chooseRelease(gem)
  log.info(`Downloading the ${gem.kind ?? 'theme'} ${gem.name} ${version}`)
  const { bytes } = await download(`${server}/gems/${gem.name}-${version}.gem`, describe(gem))
  if (sha256 !== undefined && hash('sha256', bytes) !== sha256) {
    throw new SiteError(
      `The download of the ${gem.kind ?? 'theme'} ${gem.name} ${version} does not match its checksum.`,
      {
        remedy: 'Try again. If it stays so, do not trust this server.',
      },
    )
  }
  return unpackGem(bytes, gem.name, join(folder, version), log)
}
