import { SiteError } from '../../errors.ts'
import { highlight } from '../../highlight/index.ts'
import { toText } from '../../values/text.ts'
import { compileBody, type TagCompiler } from '../parser.ts'
import { captured } from '../template.ts'

export const highlightTag: TagCompiler = (tag, parser) => {
  const language = /^[\w.+#-]+/.exec(tag.markup)?.[0].toLowerCase()
  if (!language) throw new SiteError('{% highlight %} has no language.', { remedy: 'Write {% highlight ruby %}.' })
  const body = compileBody(parser.body(tag))
  const attributes = `class="language-${language.replaceAll('+', '-')}" data-lang="${language}"`
  return (context) =>
    captured(body, context, (code) => {
      const html = highlight(code.replace(/^[\r\n]+|[\r\n]+$/g, ''), language)
      const [prefix, suffix] = ['highlighter_prefix', 'highlighter_suffix'].map((name) => toText(context.lookUp(name)))
      context.output += `${prefix}<figure class="highlight"><pre><code ${attributes}>${html}</code></pre></figure>${suffix}`
    })
}
