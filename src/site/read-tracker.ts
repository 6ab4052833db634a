/** Tells whether a result depends on the page that asked for it. Such a result must stay out of the shared caches. */
export class ReadTracker {
  #dependentReads = 0

  /** Call it for each read whose answer another page might not get, unless it is made through `page`. */
  noteDependenceOnPage(): void {
    this.#dependentReads++
  }

  /** Gives a function that says whether all that was read since this call is the same for every page. */
  watch(): () => boolean {
    const before = this.#dependentReads
    return () => this.#dependentReads === before
  }
}
