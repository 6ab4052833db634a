import type { Builder } from '../../../src/builder.ts'
import { SiteError } from '../../../src/errors.ts'
import { toText } from '../../../src/values/text.ts'
import { type Hash, isTruthy } from '../../../src/values/types.ts'
import { ownSettings } from '../../source/config/load.ts'

/** Which Ruby runs a site's plugins or, completing "because ...", why none does. */
export type RubyChoice = { runtime: 'wasm' | 'system' } | { runtime?: undefined; reason: string; remedy: string }

export function chooseRuby(config: Hash, builder: Builder): RubyChoice {
  const setting = ownSettings(config).ruby ?? 'wasm'
  if (setting !== false && setting !== 'wasm' && setting !== 'system') {
    throw new SiteError(`"edgewick.ruby" cannot be "${toText(setting)}".`, {
      file: '_config.yml',
      remedy: 'Write wasm, system or false.',
    })
  }
  if (setting === false) return { reason: '"edgewick.ruby" is false', remedy: 'Remove that setting to run it.' }
  if (isTruthy(config.safe)) return { reason: '"safe" is on', remedy: 'Turn that off to run it.' }
  if (builder.runsSiteRuby) return { runtime: setting }
  return { reason: `${builder.title} does not run it`, remedy: 'To run it, set "edgewick.jekyll" to 3 or 4.' }
}
