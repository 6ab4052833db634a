import { definePlugin, SiteError, type Tag } from '../index.ts'
import { htmlText } from './support/markup.ts'
import { isSet } from './support/values.ts'

/** The gem also downloads each gist for a `<noscript>` element. This is its output with `noscript: false`. */
export default definePlugin((plugin) => {
  plugin.tag(
    'gist',
    async (tag) => {
      const [id, file, ...rest] = tag.raw.match(/\S+/g) ?? []
      if (id === undefined || (rest.length > 0 && !tag.raw.includes('/'))) {
        throw new SiteError(`"${tag.raw.trim()}" does not name a gist.`, {
          remedy: 'Write {% gist ID %} or {% gist ID FILE %}.',
        })
      }
      const name = file === undefined ? '' : await variableOrWord([file, ...rest].join('%20'), tag)
      return `<script src="https://gist.github.com/${await variableOrWord(id, tag)}.js${name && `?file=${name}`}"> </script>`
    },
    { parse: false },
  )
})

async function variableOrWord(word: string, tag: Tag): Promise<string> {
  const value = /^[a-z_][\w.-]*$/i.test(word) ? await tag.evaluate(word) : undefined
  return htmlText(isSet(value) ? value : word)
}
