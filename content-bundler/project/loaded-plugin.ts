import type { FilterSpec } from '../../src/api/types.ts'
import type { PluginModule } from '../../src/plugin/module.ts'

/** A site's plugin, compiled to one module. */
export interface SiteModule {
  /** Absolute. */
  entry: string
  code: string
}

/** Its plain fields are all that it takes to build the Worker's script. */
export interface LoadedPlugin extends PluginModule {
  /** For the Worker: a built-in's file, or a site plugin's code. A plugin with neither lives in the bundler only. */
  module?: string | SiteModule
  /** Set in place of `module` when all that the Worker has to know is which filters the bundler runs. */
  standIn?: { filters: FilterSpec[]; liquidFilters: string[] }
}
