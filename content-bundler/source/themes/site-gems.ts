import { existsSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { decodeText } from '../input/decode.ts'
import { type Gemfile, parseGemfile } from './gemfile.ts'
import { type Gemspec, gemspecsIn } from './gemspec.ts'
import { type LockedGem, parseLockfile } from './lockfile.ts'

/** What a site tells Ruby's Bundler. With no Gemfile, it is empty. */
export interface SiteGems extends Gemfile {
  /** There is a Gemfile or a lock file. */
  exists: boolean
  /** Where the Gemfile is, or would be. */
  folder: string
  locked: Map<string, LockedGem>
  /** The gems that the site itself is the source of. */
  own: { folder: string; spec: Gemspec }[]
}

const NAMES = [
  ['Gemfile', 'Gemfile.lock'],
  ['gems.rb', 'gems.locked'],
] as const

export function textOrNothing(path: string): string {
  return existsSync(path) ? decodeText(readFileSync(path)) : ''
}

export function readSiteGems(root: string, source: string): SiteGems {
  const places = [root, source].flatMap((folder) => NAMES.map((names) => ({ folder, names })))
  const found = places.find(({ folder, names }) => names.some((name) => existsSync(join(folder, name))))
  const { folder, names } = found ?? { folder: root, names: NAMES[0] }
  const gemfile = parseGemfile(textOrNothing(join(folder, names[0])))
  const own = gemfile.gemspecFolders
    .map((path) => resolve(folder, path))
    .filter(existsSync)
    .flatMap((path) => gemspecsIn(path).map((spec) => ({ folder: path, spec })))
  return {
    ...gemfile,
    exists: found !== undefined,
    folder,
    own,
    locked: parseLockfile(textOrNothing(join(folder, names[1]))),
  }
}
