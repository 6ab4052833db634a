import { definePlugin } from '../api/index.ts'
import { addPageFrom, plainMarkdownFiles, removeFiles, stemOf } from './support/site.ts'
import { isSet, listOf, optionsOf, textOf } from './support/values.ts'

const DEFAULTS = { enabled: true, remove_originals: false }

/** These describe the repository rather than the site, unless `include:` names them. */
const ABOUT_THE_REPOSITORY =
  /^(?:readme|licen[cs]e|copying|code_of_conduct|contributing|(?:issue|pull_request)_template)$/i

export default definePlugin((plugin) => {
  const options = optionsOf(plugin.config.optional_front_matter, DEFAULTS)

  plugin.generator((site) => {
    if (options.enabled === false || isSet(site.config.require_front_matter)) return
    const included = listOf(site.config.include).map(textOf)
    const isIncluded = (path: string): boolean =>
      [path.replace(/^\//, ''), path.slice(path.lastIndexOf('/') + 1)].some((name) => site.matches(included, name))
    const converted = plainMarkdownFiles(site)
      .filter(({ path }) => !ABOUT_THE_REPOSITORY.test(stemOf(path)) || isIncluded(path))
      .filter((file) => addPageFrom(site, file))
    if (options.remove_originals === true) removeFiles(site, converted)
  })
})
