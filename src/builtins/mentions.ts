import { definePlugin, SiteError } from '../api/index.ts'
import { fromBodyOn, isHtml, replaceText } from './support/html-text.ts'
import { htmlText } from './support/markup.ts'
import { environmentVariable } from './support/site.ts'
import { isHash, optionsOf, textOf } from './support/values.ts'

const SECTION = 'jekyll-mentions'
const DEFAULTS = { base_url: 'https://github.com' }

/** Not the middle of an e-mail address, a `@scope/package` or a host name. The word "mention" is nobody's name. */
const MENTION = /(?<!\w)@(?!mention(?:s|ed|ing)?(?![\w-]))(\w[\w-]*)(?![\w/-]|\.\w)/gi

export default definePlugin((plugin) => {
  plugin.hook('site', 'post_read', ({ config }) => {
    const [ssl, host] = ['SSL', 'GITHUB_HOSTNAME'].map(environmentVariable)
    if (ssl && host) config[SECTION] ??= `${ssl === 'true' ? 'https' : 'http'}://${host}`
  })

  plugin.hook(['pages', 'documents'], 'post_render', (page, { site }) => {
    const setting = page.data[SECTION] ?? site.config[SECTION]
    if (setting === false || !isHtml(page) || fromBodyOn(page.output).search(MENTION) === -1) return
    const base = htmlText(baseUrl(setting).replace(/(?<![/~])$/, '/'))
    page.output = replaceText(page.output, ['pre', 'code', 'a'], (text) =>
      text.replace(MENTION, (mention, name) => `<a href="${base}${name}" class="user-mention">${mention}</a>`),
    )
  })
})

function baseUrl(setting: unknown): string {
  if (typeof setting === 'string') return setting
  if (isHash(setting ?? {})) return textOf(optionsOf(setting, DEFAULTS).base_url)
  throw new SiteError(`"${SECTION}" cannot be ${JSON.stringify(setting)}.`, {
    remedy: 'In the front matter or in _config.yml, give it a URL, a "base_url:" below it, or false.',
  })
}
