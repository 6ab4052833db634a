import type { PluginSetup } from '../api/types.ts'
import type { Place } from '../errors.ts'

/** From a plugin's package.json. */
export interface Credits {
  name: string
  version?: string
  author?: string
  homepage?: string
}

/** What the bundler knows of a plugin, and tells the Worker. */
export interface PluginFacts {
  name: string
  /** Absent for a plugin that comes with Edgewick. */
  file?: string
  credits?: Credits
  /** The line on which each callback is registered, by its description. The Worker has no source map to ask. */
  lines?: Record<string, number | undefined>
  /** It has a route or a `requests:response` hook, so the Worker opens the site for every request. */
  atRequestTime?: boolean
  /** An older version of the plugin, which `dev` keeps only for its hooks with `reloadable: false`. */
  retired?: boolean
  /** The descriptions of the hooks that a retired version provides. */
  retiredHooks?: string[]
}

/** One of a plugin's callbacks. */
export interface Task {
  /** Such as `the tag "greet"`. */
  what: string
  bundleTime?: boolean
}

export interface PluginModule extends PluginFacts {
  setup: PluginSetup
  /** Where in the plugin's own files an error was made. */
  placeOf?(error: Error): Place | undefined
  /** The same in its compiled code, as `line:column`. */
  positionOf?(error: Error): string | undefined
  /** Makes an error's stack name the plugin's own files and lines. */
  mapStack?(error: Error): void
  /** In Node, each of the plugin's callbacks is called through this. */
  supervise?<Result>(call: () => Result, task: Task): Result
}

/** A package that was compiled to CommonJS has its default export one level down. */
export function setupIn(exported: unknown): PluginSetup | undefined {
  const setup = typeof exported === 'object' && exported !== null && 'default' in exported ? exported.default : exported
  return typeof setup === 'function' ? (setup as PluginSetup) : undefined
}
