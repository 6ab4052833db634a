import { extname } from 'node:path'
import type { Place } from '../../../src/errors.ts'
import { Budget } from '../../../src/liquid/budget.ts'
import type { LiquidHost } from '../../../src/liquid/context.ts'
import { ListIndexes } from '../../../src/liquid/list-indexes.ts'
import { createMarkdown } from '../../../src/markdown/index.ts'
import { toText } from '../../../src/values/text.ts'
import type { Zone } from '../../../src/values/time.ts'
import type { Hash } from '../../../src/values/types.ts'
import type { SourceFiles } from '../../source/input/source-files.ts'
import { type Answers, languageAnswers } from './answers.ts'
import type { Failure } from './failures.ts'
import type { RubySetting } from './setting.ts'

/** What Ruby can ask of the project, whether or not a site is read. */
export function projectAnswers(setting: RubySetting, zone: Zone): Answers {
  const { files, config, gems, failures, isBuiltIn, log } = setting
  return {
    ...languageAnswers(plainHost(setting, zone)),
    cannot_run: (failure: Failure) => failures.cannotRun(failure),
    is_built_in: ({ name }: { name: string }) => isBuiltIn(name),
    gem: ({ feature }: { feature: string }) => gems.forFeature(feature),
    gems_in_groups: ({ groups }: { groups: string[] }) => gems.pluginsInGroups(groups),
    extensions: () => extensionsIn(files, config),
    // Any message shows that Ruby is not stuck.
    alive: () => {},
    log: ({ level, message, ...place }: Place & { level: string; message: string }) => {
      if (level === 'debug' || level === 'info') log[level](message)
      // Jekyll goes on after `logger.error`, and exits with 0.
      else log.warn({ ...failures.placeOf(place), message })
    },
  }
}

/** For filters that are called while no page renders. */
function plainHost({ config, builder }: RubySetting, zone: Zone): LiquidHost {
  const { convert, smartify } = createMarkdown(config)
  const budget = new Budget()
  return {
    config,
    builder,
    zone,
    budget,
    indexes: new ListIndexes(),
    now: zone.at(Date.now()),
    file: '',
    convertMarkdown: convert,
    smartify,
  } as LiquidHost
}

/** Those that a converter may match: of the site's files, and of the pages that plugins are likely to make. */
function extensionsIn(files: SourceFiles, config: Hash): string[] {
  const paths = files.walk('', (path) => !/(?:^|\/)(?:\.|node_modules$|vendor$|_site$)/.test(path))
  const usual = `${toText(config.markdown_ext)},html`.split(',').map((name) => `.${name.trim()}`)
  return [...new Set([...paths.map((path) => extname(path)), ...usual])].filter((name) => /^\.[\w+-]+$/.test(name))
}
