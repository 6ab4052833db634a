import type { Token } from '../tokens.ts'
import { isParagraph } from './paragraph.ts'

const BOX = /^\[([ xX])\][ \t-\r]+/

/** Turns `[ ]` and `[x]` into check boxes. From the first task on, kramdown gives every item a task's class. */
export function markTasks(list: Token): void {
  for (const item of list.tokens) {
    const [first] = item.tokens
    if (!isParagraph(first)) continue
    const box = BOX.exec(first.src)
    if (box) {
      const checked = box[1] === ' ' ? '' : 'checked="checked" '
      const input = `<input type="checkbox" class="task-list-item-checkbox" disabled="disabled" ${checked}/>`
      first.src = input + first.src.slice(box[0].length)
      list.attributes ??= new Map([['class', 'task-list']])
    }
    if (list.attributes) item.attributes = new Map([['class', 'task-list-item']])
  }
}
