import type { Tag } from '../api/types.ts'
import { type Hash, toPlainHash } from '../values/types.ts'

const MODES = ['development', 'production', 'test']

export function modeOf(environment: string): Tag['mode'] {
  return environment === 'development' || environment === 'test' ? environment : 'production'
}

const NONE = new Map<string, unknown>()
const known = new WeakMap<Hash, Map<string, unknown>>()

/** The `liquid-vars:` of the configuration, with those of the current mode over the common ones. */
export function globalVariables(config: Hash, environment: string): ReadonlyMap<string, unknown> {
  if (config['liquid-vars'] === undefined) return NONE
  let variables = known.get(config)
  if (!variables) {
    const all = toPlainHash(config['liquid-vars'])
    const common = Object.entries(all).filter(([name]) => !MODES.includes(name))
    variables = new Map([...common, ...Object.entries(toPlainHash(all[modeOf(environment)]))])
    known.set(config, variables)
  }
  return variables
}
