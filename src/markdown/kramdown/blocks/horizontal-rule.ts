import { type Construct, token } from '../tokens.ts'

export const HORIZONTAL_RULE = / {0,3}(?:(?:\*[ \t]*){2}\*[* \t]*|(?:-[ \t]*){2}-[- \t]*|(?:_[ \t]*){2}_[_ \t]*)\n/y

export const horizontalRule: Construct = {
  type: 'horizontalRule',
  leads: '*-_',
  read: (run) => (run.take(HORIZONTAL_RULE) ? run.block(token('horizontalRule')) : undefined),
  write: (rule, out) => out.line(out.startTag('hr', rule, ' />')),
}
