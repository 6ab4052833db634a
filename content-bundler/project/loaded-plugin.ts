import type { PluginModule } from '../../src/plugin/module.ts'
import type { RegisteringCall } from '../../src/plugin/registration.ts'
import type { StandIn } from '../../src/plugin/stand-in.ts'

/** A site's plugin, compiled to one module. */
export interface SiteModule {
  /** Absolute. */
  entry: string
  code: string
  /** Where it registered each callback, once it is set up. */
  calls?: RegisteringCall[]
}

/** Its plain fields are all that it takes to build the Worker's script. */
export interface LoadedPlugin extends PluginModule {
  /** A site plugin's compiled text, with its helpers, for what can be told without running it. */
  code?: string
  /** For the Worker: a built-in's file, or a site plugin's code. A plugin with neither lives in the bundler only. */
  module?: string | SiteModule
  /** Set in place of `module` when all that the Worker has to know is which filters and tags the bundler runs. */
  standIn?: StandIn
}
