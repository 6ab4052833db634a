/** The start of a `calc()`, and not of a mixin or a function that has that name. */
const START = /(?<![\w.$-]|@(?:include|mixin|function)\s+|^\s*[+=])calc\(/gm
/** What cannot stand in a string as it is, and a variable, which only Dart Sass can put in. */
const NEEDS_SASS = /["'\\\n$]|\/[/*]/

function endOfBrackets(text: string, start: number): number | undefined {
  for (let [at, depth] = [start, 1]; at < text.length && text[at] !== '\n'; at++) {
    if (text[at] === '(') depth++
    else if (text[at] === ')' && --depth === 0) return at + 1
  }
  return undefined
}

/** Ruby Sass takes `calc()` for text, where Dart Sass checks it and works it out. So each becomes a string. */
export function withCalculationsAsText(stylesheet: string): string {
  let [result, copied] = ['', 0]
  for (const { 0: start, index } of stylesheet.matchAll(START)) {
    const end = index < copied ? undefined : endOfBrackets(stylesheet, index + start.length)
    if (end === undefined) continue
    const calculation = stylesheet.slice(index, end)
    if (NEEDS_SASS.test(calculation.replace(/#\{[^{}]*\}/g, ''))) continue
    result += `${stylesheet.slice(copied, index)}#{"${calculation}"}`
    copied = end
  }
  return result + stylesheet.slice(copied)
}
