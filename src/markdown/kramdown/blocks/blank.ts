import { type Construct, nothing, token } from '../tokens.ts'
import { BLANK_LINES } from './boundaries.ts'

export const blank: Construct = {
  type: 'blank',
  leads: '\n\t\v\f',
  read(run) {
    const lines = run.take(BLANK_LINES)?.[0]
    if (!lines) return undefined
    if (run.last?.type !== 'blank') return run.block(token('blank', lines))
    run.last.text += lines
    return nothing()
  },
  write: () => '\n',
}
