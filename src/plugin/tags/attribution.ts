import { escapeHtml } from '../../values/strings.ts'
import type { Credits } from '../module.ts'

function usualFormat({ version, author, homepage }: Credits): string {
  const name = /^https?:/.test(homepage ?? '') ? '<a href="{homepage}" rel="nofollow">{name}</a>' : '{name}'
  return `Made with ${name}${version ? ' {version}' : ''}${author ? ' by {author}' : ''}.`
}

/** The credit that a tag's `attribution` argument asks for. */
export function attribution(format: string | true, credits: Credits): string {
  const text = (format === true ? usualFormat(credits) : format).replace(
    /\{(name|version|author|homepage)\}/g,
    (_, key: keyof Credits) => escapeHtml(credits[key] ?? ''),
  )
  return `<div class="attribution">${text}</div>`
}
