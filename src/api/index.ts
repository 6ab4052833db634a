import type { PluginSetup } from './types.ts'

export { SiteError } from '../errors.ts'
export type * from './types.ts'

/** Only adds the types. */
export function definePlugin(setup: PluginSetup): PluginSetup {
  return setup
}
