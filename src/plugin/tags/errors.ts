import type { Tag } from '../../api/types.ts'
import { describePlace, locate, toProblem } from '../../errors.ts'
import { escapeHtml } from '../../values/strings.ts'
import { toPlainHash, valueAt } from '../../values/types.ts'
import { blame, PluginError } from '../failure.ts'
import type { TagHost } from '../tag-host.ts'
import type { TagDefinition } from './definition.ts'
import type { Usage } from './usage.ts'

interface ErrorTypes {
  name: string
  /** What the plugin throws and catches. */
  thrown: Tag['Error']
  /** What any failure of the tag becomes. */
  reported: typeof PluginError
}

const known = new WeakMap<TagDefinition, ErrorTypes>()

/** Both are named after the tag: `PullQuoteError` for `pull_quote`. */
export function errorTypesOf(definition: TagDefinition): ErrorTypes {
  const name = `${definition.name.replace(/(?:^|_)(.)/g, (_, letter: string) => letter.toUpperCase())}Error`
  const types = known.get(definition) ?? {
    name,
    thrown: class extends Error {
      override name = name
    },
    reported: class extends PluginError {
      override name = name
    },
  }
  known.set(definition, types)
  return types
}

/** Throws a tag's failure or, with `die_on_<tag>_error: false`, gives the HTML to show in its place. */
export function recover(thrown: unknown, { definition, source }: Usage, host: TagHost): string {
  const { name, culprit, log } = definition
  const error = blame(thrown, { ...culprit, errorType: errorTypesOf(definition).reported })
  // A failure of the store will pass, and must not be cached as a part of the page.
  const isPassing = host.scope.reader.blobs.hasFailed
  if (isPassing || toPlainHash(valueAt(host.config, name))[`die_on_${name}_error`] !== false) throw error

  // The message names the page, so it cannot be shared with another.
  host.scope.viewpoint.reads.noteDependenceOnPage()
  const problem = toProblem(locate(locate(error, source), { file: host.page.file }))
  log.warn(problem)
  // Not the plugin's line, which the bundler knows more exactly than the Worker: both must give the same page.
  const reason = error instanceof PluginError && error.cause instanceof Error ? error.cause.message : error.message
  const text = `${errorTypesOf(definition).name} in ${describePlace(problem)}: ${reason}`
  return `<span class="tag_error ${name}_error">${escapeHtml(text)}</span>`
}
