import { Drop } from '../../values/types.ts'

export class LoopDrop extends Drop {
  index = 0
  readonly #length: number

  constructor(length: number) {
    super()
    this.#length = length
  }

  get(key: unknown): unknown {
    switch (key) {
      case 'index':
        return this.index + 1
      case 'index0':
        return this.index
      case 'rindex':
        return this.#length - this.index
      case 'rindex0':
        return this.#length - this.index - 1
      case 'first':
        return this.index === 0
      case 'last':
        return this.index === this.#length - 1
      case 'length':
        return this.#length
      default:
        return undefined
    }
  }

  keys(): string[] {
    return ['index', 'index0', 'rindex', 'rindex0', 'first', 'last', 'length']
  }
}

/** `forloop`. */
export class ForDrop extends LoopDrop {
  readonly #name: string
  readonly #parent: unknown

  constructor(length: number, name: string, parent: unknown) {
    super(length)
    this.#name = name
    this.#parent = parent
  }

  override get(key: unknown): unknown {
    if (key === 'name') return this.#name
    return key === 'parentloop' ? this.#parent : super.get(key)
  }
}

/** `tablerowloop`. */
export class TableDrop extends LoopDrop {
  readonly #width: number

  constructor(length: number, columns: number) {
    super(length)
    this.#width = columns > 0 ? columns : Infinity
  }

  override get(key: unknown): unknown {
    const column = this.index % this.#width
    switch (key) {
      case 'row':
        return Math.floor(this.index / this.#width) + 1
      case 'col':
        return column + 1
      case 'col0':
        return column
      case 'col_first':
        return column === 0
      case 'col_last':
        return column === this.#width - 1
      default:
        return super.get(key)
    }
  }
}
