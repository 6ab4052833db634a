import { entriesOf, isKeyed } from '../../../../src/values/types.ts'
import { INPUT_LIMITS } from '../limits.ts'
import { TOO_DEEP } from './causes.ts'

/** Makes what is to be thrown. */
export type Fail = (offset: number, cause: string, remedy: string) => unknown

interface Anchored {
  value: unknown
  /** Its length and its levels of nesting, with its own aliases written out. */
  size: number
  height: number
}

/** The anchors of one text. It keeps the limits on nesting and size, which aliases could otherwise get around. */
export class Anchors {
  readonly #fail: Fail
  readonly #known = new Map<string, Anchored>()
  #expansion = 0
  #deepest = 0

  constructor(fail: Fail) {
    this.#fail = fail
  }

  /** Call it for each list and hash. */
  reach(depth: number, offset: number): void {
    if (depth > INPUT_LIMITS.nesting) throw this.#fail(offset, ...TOO_DEEP)
    this.#deepest = Math.max(this.#deepest, depth)
  }

  /** Call it before an anchored value is read, and its result afterwards. */
  open(name: string, depth: number): (value: unknown, length: number) => void {
    const [expansionBefore, deepestBefore] = [this.#expansion, this.#deepest]
    this.#deepest = depth
    return (value, length) => {
      const size = length + 1 + this.#expansion - expansionBefore
      this.#known.set(name, { value, size, height: this.#deepest - depth })
      this.#deepest = Math.max(this.#deepest, deepestBefore)
    }
  }

  resolve(name: string, depth: number, offset: number): unknown {
    const anchored = this.#known.get(name)
    if (!anchored) {
      const remedy = `Put quotes around a text that starts with "*", or mark a value above with &${name}.`
      throw this.#fail(offset, `the alias *${name} has no anchor before it`, remedy)
    }
    this.reach(depth + anchored.height, offset)
    this.#expansion += anchored.size
    if (this.#expansion <= INPUT_LIMITS.aliasExpansion) return anchored.value
    const cause = `its aliases stand for more than ${INPUT_LIMITS.aliasExpansion} characters`
    throw this.#fail(offset, cause, 'Keep the shared value once, and look it up by its key in the template.')
  }
}

/** What `<<: value` stands for. Psych merges where the key stands, so it overrides the keys before it. */
export function mergedEntries(value: unknown): [unknown, unknown][] {
  const hashes = [value].flat().reverse()
  return hashes.every(isKeyed) ? hashes.flatMap(entriesOf) : [['<<', value]]
}
