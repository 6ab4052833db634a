import * as fc from 'fast-check'
import * as collections from '../../src/liquid/filters/collections.ts'
import * as dates from '../../src/liquid/filters/dates.ts'
import * as lists from '../../src/liquid/filters/lists.ts'
import * as markup from '../../src/liquid/filters/markup.ts'
import * as math from '../../src/liquid/filters/math.ts'
import * as strings from '../../src/liquid/filters/strings.ts'
import * as urls from '../../src/liquid/filters/urls.ts'

/* Random characters seldom reach far into a parser, so these texts are made of each language's own pieces. */

const oneOf = (pieces) => fc.constantFrom(...pieces)
const split = (text) => text.split('¦')
const joined = (...parts) => fc.tuple(...parts).map((pieces) => pieces.join(''))
const repeated = (part, maxLength) => fc.array(part, { maxLength, size: 'max' }).map((pieces) => pieces.join(''))
const anyCharacter = fc.string({ unit: 'binary', maxLength: 1 })
const soup = (pieces, most) => repeated(fc.oneof({ weight: 30, arbitrary: oneOf(split(pieces)) }, anyCharacter), most)

const yamlValue = fc.oneof(
  {
    weight: 6,
    arbitrary: oneOf(
      split(`¦¦x¦x y¦é¦1¦-1¦1.0¦no¦~¦2020-01-02¦:s¦a:b¦a#c¦a #c¦it's¦http://x/¦"q"¦'q''s'¦"a\\nb"¦""¦[]¦{}`),
    ),
  },
  {
    weight: 2,
    arbitrary: oneOf(
      split(
        `[a, b]¦[a,\n b,]¦{a: 1, "b":[2]}¦[a, [b, {c: d}]]¦"a\nb"¦|¦>¦|-¦>-¦|+¦|\n  a¦>\n  a\n  b¦>-\n    a\n\n    b¦&a v¦*a¦- z`,
      ),
    ),
  },
  soup(`a¦ ¦:¦-¦#¦"¦'¦\\¦[¦]¦{¦}¦,¦?¦\t¦\n¦!¦&¦*¦%¦---¦...¦<<¦\u00a0`, 6),
)
const yamlLine = joined(
  oneOf(split('¦¦¦¦¦  ¦  ¦ ¦    ')),
  oneOf(split('k: ¦j: ¦m: ¦n:¦- ¦- ¦- k: ¦"q": ¦1: ¦__proto__: ¦k : ¦# ¦')),
  yamlValue,
  oneOf(split('\n¦\n¦\n¦ \n¦\n\n¦')),
)
export const yamlText = repeated(yamlLine, 5)
export const tableText = soup('a¦b¦1¦,¦,¦;¦\t¦\n¦\n¦"¦""¦ ¦sep=;\n¦2020-01-02¦0x', 30)
export const tomlText = soup('a¦b¦ = ¦1¦2.0¦"x"¦"¦[¦]¦{¦}¦.¦,¦\n¦\n¦2020-01-02¦T10:00:00¦Z¦__proto__', 14)
export const dateText = soup('2020¦1¦02¦31¦99¦-¦/¦.¦:¦ ¦ ¦T¦Z¦+0530¦pm¦March¦th¦,¦EST¦now', 14)
export const urlText = soup(
  '/¦/¦//¦\\¦.¦..¦a¦é¦e\u0301¦%¦%2e¦%2F¦%5c¦%00¦%C3¦%25¦?¦#¦:¦@¦ ¦+¦https:¦example.com¦:title',
  12,
)

export const markdownText = soup(
  'a¦word¦ ¦ ¦\n¦\n¦\n\n¦    ¦\t¦# ¦===¦---¦> ¦- ¦* ¦1. ¦: ¦*¦**¦_¦__¦~~¦`¦```¦~~~¦```ruby\n¦[¦]¦(¦)¦![¦[a]: b¦[^n]¦[^n]: ¦' +
    '*[a]: b¦|¦|-|¦{:¦{: .c #i k="v"}¦{:toc}¦{:ref: .c}¦{:ref}¦{::comment}¦{::nomarkdown}¦{::options ¦{:/}¦}¦{#id}¦$$¦\\¦<¦>¦<div>¦</div>¦' +
    '<p markdown="1">¦<span ¦<table>¦<script>¦<!--¦-->¦<http://a>¦&amp;¦&#x110000;¦&¦"¦\'¦^¦[ ] ¦...¦<<¦__proto__¦constructor',
  30,
)
export const codeText = soup(
  'a¦B¦1¦ ¦\n¦\t¦"¦\'¦`¦\\¦/¦*¦#¦//¦<¦>¦<<A\n¦{¦}¦(¦)¦[¦]¦$¦${¦#{¦{{¦{%¦:¦=¦-¦@¦%¦|¦;¦.¦def ¦class ¦<script>¦<?php ¦$ ',
  30,
)

const filterNames = [collections, dates, lists, markup, math, strings, urls].flatMap(Object.keys)
const operand = oneOf(
  split(
    `x¦nil¦true¦empty¦0¦1¦-3¦2.5¦99999999999999999999¦""¦"a"¦"a,b c"¦"%"¦"%-300Y%^b"¦"1e400"¦"2020-01-02"¦"é😀"¦"i.a > 1"¦"i"¦(1..3)¦(x..2)¦` +
      'page¦page.title¦site.time¦site.data.list¦site.data.list[0]¦site.posts¦site.posts.first¦site.tags¦forloop¦x.size¦x["constructor"]¦"__proto__"',
  ),
)
const filterCall = joined(
  fc.constant(' | '),
  oneOf([...filterNames, 'where_exp', 'group_by_exp', 'find_exp']),
  fc.array(operand, { maxLength: 3 }).map((operands) => (operands.length > 0 ? `: ${operands.join(', ')}` : '')),
)
const pipeline = joined(operand, repeated(filterCall, 3))
const condition = joined(operand, oneOf(split(' == ¦ < ¦ >= ¦ contains ¦ and ¦ or ¦ ')), operand)
const tag = (...parts) =>
  joined(...['{% ', ...parts, ' %}'].map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
const block = (name, ...parts) =>
  joined(
    tag(`${name} `, ...parts),
    oneOf(split('a¦{{ x }}¦{% else %}¦{% break %}¦{% when 1, x %}¦')),
    tag(`end${name}`),
  )

export const liquidText = repeated(
  fc.oneof(
    { weight: 5, arbitrary: pipeline.map((markup) => `{{ ${markup} }}`) },
    tag('assign x = ', pipeline),
    tag(oneOf(split('cycle ¦echo ¦increment ¦link ¦post_url ¦include ¦include part.html a=¦liquid echo ')), operand),
    block('if', condition),
    block('case', operand),
    block('for', 'x in ', operand, oneOf(split(' limit:¦ offset:¦ reversed limit:')), operand),
    block('tablerow', 'x in ', operand, ' cols:', operand),
    soup('{{¦}}¦{%¦%}¦-¦ ¦ ¦if¦endif¦for¦in¦raw¦endraw¦comment¦capture¦highlight¦x¦.¦[¦]¦(¦)¦|¦:¦"¦\'¦=¦\n¦#', 12),
  ),
  3,
)
