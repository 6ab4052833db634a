import assert from 'node:assert/strict'
import { test } from 'node:test'
import { refractor } from 'refractor/core'
import { divide, rulesOf } from '../../src/highlight/fallback/match.ts'
import { findLanguage, tokenize } from '../../src/highlight/index.ts'
import { LIMITS, TooCostly } from '../../src/highlight/limits.ts'
import { languageNamed, NAMES } from '../../src/highlight/names.ts'
import { GRAMMARS } from '../../src/highlight/prism/grammars.ts'
import { loadGrammar } from '../../src/highlight/prism/load.ts'
import { wordsMatching } from '../../src/highlight/prism/word-list.ts'
import { scanner } from '../../src/highlight/scanner.ts'
import { Tokens } from '../../src/highlight/tokens.ts'

const MIXTURE = `#!/bin/x\r\n---\nif (a.b >= 0x1F) { f("http://c \\" #{d} \${e}", 'g', \`h\`) } // i "j\n/* k */ -- l\n# m\n
<p a="<%= b %>">{{ c | d: 1 }} {% e %} &amp; é 😀</p>\n- key: [1.5, $v, @w]\n\tx = <<END\ny\nEND\n(* z *) "open`

const tokensOf = (code, name) => tokenize(code, findLanguage(name, code))
const isPlain = (code, name) => tokensOf(code, name).every(({ kind }) => kind === '')

test('no language loses or changes text, wherever the code is cut off', () => {
  for (const name of new Set(NAMES.trim().split(/[\s|]/).map(languageNamed))) {
    for (let end = MIXTURE.length; end > 0; end -= 19) {
      for (const code of [MIXTURE.slice(0, end), MIXTURE.slice(end)]) {
        assert.equal(
          tokensOf(code, name).reduce((all, { text }) => all + text, ''),
          code,
          name,
        )
      }
    }
  }
})

test('every grammar is under a name of Rouge, and colours something', () => {
  for (const name of Object.keys(GRAMMARS)) {
    assert.equal(languageNamed(name), name)
    assert.ok(!isPlain(MIXTURE, name), name)
  }
})

test('a grammar is not changed by those that are loaded after it, or before', () => {
  const first = loadGrammar(GRAMMARS.html)
  const before = structuredClone(first)
  // In a shared Prism, both add themselves to the grammar of markup.
  loadGrammar(GRAMMARS.css)
  loadGrammar(GRAMMARS.javascript)
  assert.deepEqual(first, before)
  assert.deepEqual(loadGrammar(GRAMMARS.html), before)
})

test('text is divided as Prism divides it', () => {
  for (const name of ['lua', 'perl', 'dart', 'elixir', 'groovy', 'r', 'scala']) {
    refractor.register(GRAMMARS[name])
    const theirs = refractor.tokenize(MIXTURE, refractor.languages[name]).map((token) => [token.type, token.length])
    const ours = []
    for (let at = divide(MIXTURE, rulesOf(loadGrammar(GRAMMARS[name])), new Tokens(1e9)); at; at = at.next) {
      if (at.end > at.start) ours.push([at.rule?.name, at.end - at.start])
    }
    assert.deepEqual(ours, theirs, name)
  }
})

test('a pattern of keywords is read as its words', () => {
  assert.deepEqual(
    wordsMatching(/\b(?:do|els(?:e|if)|ends?|(?:un)?til)\b/)
      .sort()
      .join(),
    'do,else,elsif,end,ends,til,until',
  )
  assert.equal(wordsMatching(/\b(?:do|get(?=\s))\b/), undefined)
  assert.equal(wordsMatching(/\b(?:do|u\d+)\b/), undefined)
})

test('long ordinary code is coloured', () => {
  assert.ok(!isPlain('const tide = heights[1] + "m" // high\n'.repeat(2000), 'js'))
})

test('long code with many comments, strings or shifts is coloured', () => {
  assert.ok(!isPlain('/* The colour of an item */\na { color: red }\n'.repeat(2000), 'css'))
  assert.ok(!isPlain('<!-- An item -->\n<a href="#">a</a>\n'.repeat(2000), 'html'))
  assert.ok(!isPlain('cout << name << "\\"a\\"";\n'.repeat(2000), 'cpp'))
})

test('code that could take too long stays plain', () => {
  assert.ok(isPlain('a = 1\n'.repeat(LIMITS.size), 'js'), 'too long')
  assert.ok(isPlain('a = 1\n'.repeat(LIMITS.prismSize / 4), 'lua'), 'too long for a whole grammar')
  assert.ok(isPlain('a=1;'.repeat(2000), 'js'), 'one long line')
  assert.ok(isPlain(`1${'\n'.repeat(5000)}`, 'js'), 'a long run of white space')
  assert.ok(isPlain(`${'/* a\n'.repeat(3000)}*/`, 'rust'), 'comments that never end')
  assert.ok(isPlain('cat <<END\n'.repeat(3000), 'sh'), 'heredocs that never end')
})

test('a lexer that makes no progress, or never stops nesting, is stopped', () => {
  const standing = scanner([[/(?=a)/, 'k']])
  const nesting = (text, tokens) => tokens.add(text, nesting)
  for (const lexer of [standing, nesting]) assert.throws(() => new Tokens(1000).add('a', lexer), TooCostly)
})
