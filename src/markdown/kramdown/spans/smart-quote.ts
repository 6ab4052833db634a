import { isSpace, isWordAt } from '../../characters.ts'
import { entityHtml } from '../escape.ts'
import type { Run } from '../run.ts'
import { type Construct, type Token, token } from '../tokens.ts'

/** In the order of the option `smart_quotes`. */
const QUOTES = '‘’“”'
const NESTED_OPENERS = /(?:"'|'")\w/y
const DECADE = /'\d\ds/y
const BEFORE_EMPHASIS = /.[_*]{1,2}[^ \t-\r]/y
const BEFORE_PUNCTUATION = /.[!-%'-/:-@[-`{-~](?!\.\.)/y

const isQuote = (character: string | undefined): boolean => character === '"' || character === "'"

/** Starts one character early: a quote after text goes by that character, and one after a span by what follows. */
export const smartQuote: Construct = {
  type: 'smartQuote',
  start: /[^\\]?["']/y,
  read(run) {
    if (isQuote(run.text[run.at])) return readAfterSpan(run)
    const before = takeAsText(run)
    if (!isSpace(before)) return takeQuote(run, '[{(-'.includes(before))
    return run.sees(NESTED_OPENERS) ? takeBothOpeners(run) : takeQuote(run, !run.sees(DECADE))
  },
  write: ({ text }, { settings }) => entityHtml(settings.smart_quotes[QUOTES.indexOf(text)] ?? text, settings),
}

function readAfterSpan(run: Run): Token {
  const { text, at } = run
  if (run.sees(BEFORE_EMPHASIS)) return takeQuote(run, true)
  if (run.sees(BEFORE_PUNCTUATION) && isWordAt(text, at + 1) === isWordAt(text, at + 2)) return takeQuote(run, false)
  if (run.sees(NESTED_OPENERS)) return takeBothOpeners(run)
  if (isQuote(text[at + 1])) {
    takeAsText(run)
    return takeQuote(run, false)
  }
  const isPossessive = text[at + 1] === 's' && !isWordAt(text, at + 2)
  return takeQuote(run, !(isPossessive || run.sees(DECADE) || isSpace(text[at + 1] ?? ' ')))
}

function takeAsText(run: Run): string {
  const character = run.takeTo(run.at + 1)
  run.tokens.push(run.plain(character))
  return character
}

function takeBothOpeners(run: Run): Token {
  run.tokens.push(takeQuote(run, true))
  return takeQuote(run, true)
}

function takeQuote(run: Run, opens: boolean): Token {
  const isDouble = run.text[run.at++] === '"'
  return token('smartQuote', QUOTES.charAt((isDouble ? 2 : 0) + (opens ? 0 : 1)))
}
