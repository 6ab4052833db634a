import { type Construct, token } from '../tokens.ts'
import { seesLazyLine } from './boundaries.ts'

const MARKER = / {0,3}> ?/y

export const blockquote: Construct = {
  type: 'blockquote',
  leads: '>',
  read(run) {
    if (!run.sees(MARKER)) return undefined
    let content = ''
    do {
      run.take(MARKER)
      content += run.takeLine()
    } while (seesLazyLine(run))
    return run.block(token('blockquote', '', run.blocksOf(content)))
  },
  write: (quote, out) => out.container('blockquote', quote),
}
