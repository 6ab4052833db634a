import type { Blobs } from './blobs.ts'
import type { BlobName, DocumentId } from './format.ts'

/** Loops nest, and an inner one must not make us forget the outer. */
const LISTS_REMEMBERED = 4

export interface IdList {
  size: number
  idAt(index: number): DocumentId
}

/** A loop asks for its documents one by one. When one is not loaded, this starts to load those that follow it. */
export class ReadAhead {
  readonly #blobs: Blobs
  readonly #lists: IdList[] = []

  constructor(blobs: Blobs) {
    this.#blobs = blobs
  }

  expect(list: IdList): void {
    if (this.#lists.unshift(list) > LISTS_REMEMBERED) this.#lists.pop()
  }

  /** `blobOf` names the blob that a document needs, as the one that was missed did. */
  after(missed: DocumentId, blobOf: (id: DocumentId) => BlobName | undefined): void {
    for (const { size, idAt } of this.#lists) {
      let index = 0
      while (index < size && idAt(index) !== missed) index++
      if (index === size) continue
      for (index++; index < size && this.#blobs.mayPrefetch; index++) {
        const name = blobOf(idAt(index))
        if (name) this.#blobs.prefetch(name)
      }
      return
    }
  }
}
