import { choice, enclosed, mostly, NUMBER, SLASH_COMMENT, words } from '../parts.ts'
import type { Grammar } from '../prism/load.ts'
import { type Step, scanner } from '../scanner.ts'
import type { Lexer } from '../tokens.ts'

const WORDS = {
  k: 'yield async await of',
  kd: 'var let const with function class extends constructor get set',
  kr: 'enum implements interface package private protected public',
  kc: 'true false null NaN Infinity undefined',
  nb: `Array Boolean Date Error Function Math netscape Number Object Packages RegExp String sun decodeURI
    decodeURIComponent encodeURI encodeURIComponent eval isFinite isNaN parseFloat parseInt document window navigator
    self global Promise Set Map WeakSet WeakMap Symbol Proxy Reflect Int8Array Uint8Array Uint8ClampedArray Int16Array
    Uint16Array Uint32Array Int32Array Float32Array Float64Array DataView ArrayBuffer`,
}

const TYPESCRIPT_WORDS = {
  ...WORDS,
  k: `${WORDS.k} is namespace static private protected public implements readonly`,
  kd: `${WORDS.kd} type abstract`,
  kr: 'enum interface package string any number module declare keyof',
  nb: `${WORDS.nb} Pick Partial Readonly Record`,
}

/** A slash starts a regular expression only where a value can. */
const REGEX =
  /\/(?<=(?:^|[-+*%&|^!~=<>?:;,([{]|\b(?:case|return|typeof))\s{0,80}\/)(?:\[(?:\\.|[^\]\\\n])*\]|\\.|[^/\\[\n])+\/[a-z]*/

const REGEX_PARTS = scanner(
  {
    between: 'sr',
    steps: [
      [/\\.|\(\?[:=<!]|[()?]|\{[\d,]+\}/, 'se'],
      [/\[\^?/, 'se', 'set'],
    ],
  },
  {
    set: {
      between: 'sr',
      steps: [
        [/\\./, 'se'],
        [/\]/, 'se', '..'],
      ],
    },
  },
)

const JSX_TAG = /<(?<![\w)\]]\s?<)(?=[A-Za-z>])/

export function javascript(grammar: Grammar, { types = false, jsx = false } = {}): Lexer {
  const word = words(types ? TYPESCRIPT_WORDS : WORDS, [[grammar.keyword, 'k']], 'nx')
  const string = (kind: string): Lexer => enclosed('dl', mostly(kind, [/\\[\\nrt"']?/, 'se']))
  const code: Step[] = [
    [grammar.comment, SLASH_COMMENT],
    [/^#!.*/, 'cp'],
    [/<!--.*/, 'c'],
    [REGEX, REGEX_PARTS],
    [grammar.string, choice([[/^"/, string('s2')]], string('s1'))],
    [/(?<!\\)"(?:\\[\s\S]|[^"\\])*"/, string('s2')],
    [/`/, 's2', 'template'],
    ...(jsx ? [[JSX_TAG, 'p', 'tag'] as Step] : []),
    [/[A-Za-z_$\u00c0-\u1fff\u3040-\ud7ff][\w$\u00c0-\u1fff\u3040-\ud7ff]*/, word],
    [/0[xob][\da-f]+|\d+(?:\.\d+(?:e\d+)?)?/i, NUMBER],
    [/\?\./, 'p'],
    [/\?\?|[-<>+*%&|^/!=~]/, 'o'],
    [/\?/, 'p', 'ternary'],
    [/\{(?<=(?:[=(,:[?&|>]|\b(?:return|default|let|const|var))\s{0,80}\{)/, 'p', 'object'],
    [/\{/, 'p', 'block'],
    [/[()[\];,.:]/, 'p'],
    [/@\w+/, mostly('nd', [/@/, 'p'])],
    [/[#@\\]/, 'err'],
  ]
  const label: Step = [/\b(?<=(?:^|[;{}])\s{0,80})([A-Za-z_]\w*)( ?\??:)/, ['nl', 'p']]
  const block = [label, ...code, [/\}/, 'p', '..']] as Step[]
  const inJsx: Step = [/\{/, 'si', 'interpolation']
  return scanner(block, {
    block,
    object: [
      [/\}/, 'p', '..'],
      [/\{/, 'p', 'object'],
      [/(?<![\w$])([A-Za-z_$][\w$]*)(\s*)(:)/, ['na', '', 'p']],
      ...code,
    ],
    ternary: [[/:/, 'p', '..'], [/(?=[;}])/, '', '..'], ...code],
    template: {
      between: 's2',
      steps: [
        [/\\[$`\\]/, 'se'],
        [/`/, 's2', '..'],
        [/\$\{/, 'p', 'substitution'],
      ],
    },
    substitution: [[/\}/, 'p', '..'], ...code],
    interpolation: [[/\}/, 'si', '..'], ...code],
    tag: [
      [/(?<=<)[\w.-]+/y, choice([[/^[A-Z]/, 'nc']], 'nt')],
      [/\/>/, 'p', '..'],
      [/>/, 'p', '../children'],
      inJsx,
      [/[\w-]+/, 'na'],
      [/=/, 'p'],
      [/"[^"]*"|'[^']*'/, 's'],
    ],
    children: [[/(<\/)([\w.-]*)(>)/, ['p', choice([[/^[A-Z]/, 'nc']], 'nt'), 'p'], '..'], [/</, 'p', 'tag'], inJsx],
  })
}
