import type { Builder } from '../../../src/builder.ts'
import type { Log } from '../../../src/log.ts'
import type { Hash } from '../../../src/values/types.ts'
import type { SourceFiles } from '../../source/input/source-files.ts'
import type { Theme } from '../../source/themes/index.ts'
import type { Failures } from './failures.ts'
import type { Gems } from './gems.ts'
import type { Runtime } from './process.ts'

export interface RubySetting {
  runtime: Runtime
  root: string
  files: SourceFiles
  destination: string
  config: Hash
  environment: string
  builder: Builder
  theme?: Theme
  /** The absolute paths of the plugin folders, and of the files to load, in order. */
  folders: string[]
  rubyFiles: string[]
  /** The gems to load before those. */
  gemNames: string[]
  gems: Gems
  failures: Failures
  isBuiltIn(name: string): boolean
  /** False when only the plugins' commands are to be listed. */
  runsHooks: boolean
  log: Log
}
