import type * as Sass from 'sass'
import { compile, type Outcome, type Stylesheet } from '../compile.ts'
import { HeldLog, type SassLog } from '../held-log.ts'
import type { CompilerOptions } from '../options.ts'
import type { Partials } from '../partials.ts'
import { withCalculationsAsText } from './calculations.ts'

/**
 * Gives what Ruby Sass gave. Like that, Dart Sass 1.77 rounds colours, and puts all of a rule's declarations before its
 * nested rules. Later versions do not, which changes the declaration that wins.
 */
export async function compileAsRubySass(
  sheet: Stylesheet,
  partials: Partials,
  options: CompilerOptions,
  log: SassLog,
): Promise<Outcome> {
  const sass = (await import('sass-1.77')) as unknown as typeof Sass
  const held = new HeldLog()
  // A map that is published must fit the text, so then the spelling stays.
  const outcome = sheet.wantsMap
    ? await compile(sheet, partials, options, held, { sass })
    : await compileAndRespell(sheet, partials, options, held, sass)
  // The stylesheet may use what came after 1.77. If it is simply wrong, this gives the error.
  if (!outcome || !('css' in outcome.result)) return compile(sheet, partials, options, log)
  held.passOn(log)
  return outcome
}

async function compileAndRespell(
  sheet: Stylesheet,
  partials: Partials,
  options: CompilerOptions,
  log: SassLog,
  sass: typeof Sass,
): Promise<Outcome | undefined> {
  const variant = { sass, prepare: withCalculationsAsText }
  const expanded: CompilerOptions = { ...options, style: 'expanded' }
  const { result, tried } = await compile({ ...sheet, wantsMap: true }, partials, expanded, log, variant)
  if (!('css' in result)) return undefined
  const { spellAsRubySass } = await import('./spelling/index.ts')
  const css = spellAsRubySass(result, options.style === 'compressed')
  return css === undefined ? undefined : { result: { css }, tried }
}
