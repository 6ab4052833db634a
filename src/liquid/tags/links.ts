import { SiteError } from '../../errors.ts'
import { relative_url } from '../filters/urls.ts'
import type { TagCompiler } from '../parser.ts'
import { interpolation } from './interpolation.ts'

function linking(find: 'urlOfFile' | 'urlOfPost', kind: string, remedy: string): TagCompiler {
  return ({ markup }, parser) => {
    const target = interpolation(markup.trim(), parser)
    return (context) => {
      const name = target(context)
      const url = context.host.templates[find](name)
      if (url === undefined) throw new SiteError(`No published ${kind} is called "${name}".`, { remedy })
      context.output += context.host.builder.linksWithBaseurl ? relative_url.call(context, url) : url
    }
  }
}

export const linkTag = linking('urlOfFile', 'file', "Give the file's path from the site's source.")
export const postUrlTag = linking('urlOfPost', 'post', "Give the post's file name, with its date and no extension.")
