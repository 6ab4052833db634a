import { choice, SLASH_COMMENT, words } from '../parts.ts'
import type { Grammar } from '../prism/load.ts'
import { type Step, scanner } from '../scanner.ts'
import type { Lexer } from '../tokens.ts'

const VALUES = {
  nb: `absolute always auto baseline below blink block bold bolder both bottom capitalize center circle
    collapse cover crosshair cursive dashed decimal default disc dotted double fixed groove help hidden hide
    inherit inline inline-table inset inside italic justify landscape large larger left lighter line-through
    list-item lowercase ltr medium middle monospace move no-repeat none normal nowrap oblique outset outside overline
    pointer portrait relative repeat repeat-x repeat-y ridge right rtl sans-serif scroll separate
    serif show small small-caps smaller solid square static sub super table-cell table-row text text-bottom
    text-top thick thin top transparent underline uppercase visible wait x-large x-small`,
  no: `aqua black blue brown crimson cyan fuchsia gold gray green grey lightblue lightgray lime magenta maroon navy olive
    orange pink purple red silver teal tomato violet white whitesmoke yellow`,
}

/** Rouge sets the properties that were standard in its day apart from the rest. */
const PROPERTY =
  /^(?:-\w+-|(?:align|animation|appearance|backface|background|border|bottom|box|caption|clear|clip|color|column|content|counter|cursor|direction|display|filter|flex|float|font|grid|height|justify|left|letter|line|list|margin|max|min|object|opacity|order|outline|overflow|padding|page|perspective|pointer|position|quotes|resize|right|table|text|top|transform|transition|unicode|vertical|visibility|white|width|word|z)\b)/

const NUMBER = /-?(?:\d*\.)?\d+(?:%|[a-z]+)?/
const WORD = /[A-Za-z_-][\w-]*/

export function css(grammar: Grammar): Lexer {
  const comment: Step = [grammar.comment, 'c']
  const string: Step = [grammar.string, choice([[/^"/, 's1']], 's2')]
  const values: Step[] = [
    comment,
    [/url\([^)\n]*\)/, 'sx'],
    string,
    [/#[\da-f]{1,6}/i, 'm'],
    [NUMBER, 'm'],
    [grammar.important, 'cp'],
    [WORD, words(VALUES, [], 'n')],
    [/[*+()[\]:,./]/, 'p'],
  ]
  const rules: Step[] = [
    comment,
    [/@(?:font-face|page|(?:-\w+-)?viewport)/, 'k', 'descriptors'],
    [/@[\w-]+/, 'k', 'prelude'],
    [/\{/, 'p', 'declarations'],
    string,
    [/::?[\w-]+/, 'nd'],
    [/\.[\w-]+/, 'nc'],
    [/#[\w-]+/, 'nf'],
    [/[\w-]+/, 'nt'],
    [/[~^*!%&[\]()<>|+=@:;,./?$-]/, 'o'],
    [/\}/, 'p', '..'],
  ]
  return scanner(rules, {
    prelude: [[/;/, 'p', '..'], [/\{/, 'p', '../rules'], ...values],
    descriptors: [[/\{/, 'p', '../declarations'], ...values],
    rules,
    declarations: [
      comment,
      [/\}/, 'p', '..'],
      [/([\w-]+)(\s*)(:)/, [words({}, [[PROPERTY, 'nl']], 'py'), '', 'p'], 'value'],
      [/;/, 'p'],
      [/\S/, 'err'],
    ],
    value: [[/;/, 'p', '..'], [/(?=\})/, '', '..'], ...values, [/\S/, 'err']],
  })
}

export function scss(grammar: Grammar, { indented = false } = {}): Lexer {
  const shared: Step[] = [
    [/url\([^)\n]*\)/, 'sx'],
    [grammar.comment, SLASH_COMMENT],
    [/"(?:\\.|[^"\\\n])*"/, 's2'],
    [/'(?:\\.|[^'\\\n])*'/, 's1'],
    [/\$[\w-]+/, 'nv'],
    [/#\{/, 'si', 'interpolation'],
  ]
  const values: Step[] = [
    ...shared,
    [/#[\da-f]{1,6}/i, 'mh'],
    [/(-?\d+)(\.\d+[%a-z]*)/, ['m', 'mi']],
    [/\.\d+[%a-z]*/, 'mi'],
    [/-?\d+[%a-z]*/, 'm'],
    [/[A-Za-z_][\w-]*(?=\()/, 'nf'],
    [
      /[A-Za-z_][\w-]*/,
      words({ ...VALUES, ow: 'and or not from to through', bp: 'true false' }, [[PROPERTY, 'n']], 'n'),
    ],
    [/[()[\]]/, 'p'],
    [/[~^*!&%<>|+=@:,./?-]/, 'o'],
  ]
  const declared = indented
    ? /(?<![\w-])([A-Za-z_-][\w-]*)( *)(:)(?=\s)/
    : /(?<![\w-])([A-Za-z_-][\w-]*)( *)(:)(?![^;{}]{0,200}(?<!#)\{)/
  return scanner(
    [
      [/(\$[\w-]+)( *)(:)/, ['nv', '', 'p'], 'value'],
      ...shared,
      [/(@mixin)( +)([\w-]+)/, ['k', '', 'nf'], 'value'],
      [/(@include)( +)([\w-]+)/, ['k', '', 'nd'], 'value'],
      [/@extend|&/, 'k'],
      [/@[\w-]+/, 'k', 'value'],
      [declared, [words({}, [[PROPERTY, 'nl']], 'na'), '', 'p'], 'value'],
      [/::?[\w-]*/, 'nd'],
      [/\.[\w-]*/, 'nc'],
      [/#[\w-]*/, 'nn'],
      [/%[\w-]+/, 'nv'],
      [/[\w-]+/, 'nt'],
      [/[{};]/, 'p'],
      [/[~^*![\]()<>|+=,/?]/, 'o'],
    ],
    {
      value: [indented ? [/\n/, '', '..'] : [/[;{}]/, 'p', '..'], ...values],
      interpolation: [[/\}/, 'si', '..'], ...values],
    },
  )
}
