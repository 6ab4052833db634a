import type { Block, BlockOptions } from '../../api/types.ts'
import type { Log } from '../../log.ts'
import type { Culprit } from '../failure.ts'

/** A tag or block as a plugin registered it. */
export interface TagDefinition extends BlockOptions {
  name: string
  isBlock: boolean
  culprit: Culprit
  log: Log
  run(block: Block): unknown
}
