import { toOutput } from '../../values/text.ts'
import type { Evaluate } from '../expressions.ts'
import type { TemplateParser } from '../parser.ts'

/** Text in a tag's markup, with each `{{ output }}` in it expanded. */
export function interpolation(text: string, parser: TemplateParser): Evaluate<string> {
  const parts = text
    .split(/\{\{-?(.*?)-?\}\}/s)
    .map((part, at): Evaluate => (at % 2 ? parser.pipeline(part) : () => part))
  return parts.length === 1 ? () => text : (context) => parts.map((part) => toOutput(part(context))).join('')
}
