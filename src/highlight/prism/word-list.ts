const ONLY_WORDS = /^\\b(\(\?:[\w |()?:]+\))\\b$/
const PIECE = /\(\?:|[|)?]|[\w ](?=\?)|[\w ]+(?!\?)/g

/**
 * The words that a pattern such as `\b(?:do|els(?:e|if)|ends?)\b` matches, or `undefined` if it is more than a list.
 * Compiling a pattern of some hundred keywords takes longer than colouring a page.
 */
export function wordsMatching({ source }: RegExp): string[] | undefined {
  const list = ONLY_WORDS.exec(source)?.[1]
  if (list === undefined) return undefined
  const pieces: string[] = list.match(PIECE) ?? []
  let at = 0

  function alternatives(): string[] {
    const finished: string[] = []
    let begun = ['']
    for (let piece = pieces[at++]; piece !== undefined && piece !== ')'; piece = pieces[at++]) {
      if (piece === '|') {
        finished.push(...begun)
        begun = ['']
        continue
      }
      const endings = piece === '(?:' ? alternatives() : [piece]
      if (pieces[at] === '?') {
        endings.push('')
        at++
      }
      begun = begun.flatMap((start) => endings.map((ending) => start + ending))
    }
    return [...finished, ...begun]
  }

  return alternatives()
}
