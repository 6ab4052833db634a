import type { PluginSetup } from './plugin/api.ts'

export { SiteError } from './errors.ts'
export type * from './plugin/api.ts'

/** Only adds the types. */
export function definePlugin(setup: PluginSetup): PluginSetup {
  return setup
}
