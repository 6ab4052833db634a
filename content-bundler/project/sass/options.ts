import type { DeprecationOrId } from 'sass'
import { toText } from '../../../src/values/text.ts'
import { type Hash, isTruthy, toPlainHash, wrapInArray } from '../../../src/values/types.ts'

/** The settings under `sass:` that go to Dart Sass as they are. */
export interface CompilerOptions {
  style: 'expanded' | 'compressed'
  quietDeps: boolean
  verbose: boolean
  fatalDeprecations: DeprecationOrId[]
  futureDeprecations: DeprecationOrId[]
  silenceDeprecations: DeprecationOrId[]
}

/** Many sites write these values as Ruby's symbols: `style: :compressed`. */
const nameOf = (value: unknown): string => toText(value).replace(/^:/, '')
const namesOf = (value: unknown): DeprecationOrId[] => wrapInArray(value).map(nameOf) as DeprecationOrId[]

export function compilerOptions(config: Hash): CompilerOptions {
  const options = toPlainHash(config.sass)
  return {
    style: nameOf(options.style) === 'compressed' ? 'compressed' : 'expanded',
    quietDeps: isTruthy(options.quiet_deps),
    verbose: isTruthy(options.verbose),
    fatalDeprecations: namesOf(options.fatal_deprecations),
    futureDeprecations: namesOf(options.future_deprecations),
    silenceDeprecations: namesOf(options.silence_deprecations),
  }
}

export function wantsSourceMaps(config: Hash, environment: string): boolean {
  const when = nameOf(toPlainHash(config.sass).sourcemap)
  return when === 'development' ? environment === 'development' : when !== 'never' && when !== 'false'
}
