import { definePlugin, SiteError } from '../api/index.ts'
import { htmlText } from './support/markup.ts'
import { variableOrWord } from './support/variables.ts'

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
      const src = `https://gist.github.com/${await variableOrWord(id, tag)}.js${name && `?file=${name}`}`
      return `<script src="${htmlText(src)}"> </script>`
    },
    { parse: false },
  )
})
