import type { Log } from '../../src/log.ts'
import type { Hash } from '../../src/values/types.ts'
import type { SourceFiles } from '../input/source-files.ts'

export interface Theme {
  name: string
  files: SourceFiles
  /** What templates get as `theme`. */
  variables: Hash
}

/** What a site gets from outside its own folder. */
export interface Dependencies {
  theme?: Theme
  /** The site's configuration, with the theme's under it, and in `plugins` also those that a theme or Gemfile adds. */
  config: Hash
}

export async function resolveDependencies(
  config: Hash,
  _site: { root: string; files: SourceFiles },
  _log: Log,
): Promise<Dependencies> {
  return { config }
}
