import { choice, NAME, words } from '../parts.ts'
import type { Grammar } from '../prism/load.ts'
import { scanner } from '../scanner.ts'
import type { Lexer } from '../tokens.ts'

const TYPES =
  /\b(?:array|bigint|binary|bit|blob|boolean|char|character|date|datetime|dec|decimal|float|int|integer|interval|number|numeric|real|serial|smallint|text|time|timestamp|tinyint|varchar|int8|serial8)\b/i
const KEYWORDS =
  /\b(?:and|or|not|in|is|like|ilike|between|true|false|null|count|sum|avg|min|max|cast|lower|upper|length|trim|only|version|before|substring)\b/i
const NAMES =
  /\b(?:date|status|value|use|tables|databases|auto_increment|engine|over|partition|columns|hash|comment|if|innodb|charset)\b/i

export function sql(grammar: Grammar): Lexer {
  return scanner([
    [/--.*|\/\*[\s\S]*?\*\//, choice([[/^-/, 'c1']], 'cm')],
    [/'(?:''|\\.|[^'\\])*'/, 's1'],
    [/"(?:""|[^"])*"|`[^`]*`/, 'nv'],
    [
      NAME,
      words(
        {},
        [
          [TYPES, 'nb'],
          [NAMES, 'n'],
          [KEYWORDS, 'k'],
          [grammar.keyword, 'k'],
        ],
        'n',
      ),
    ],
    [/\d+/, 'mi'],
    [/[+*/<>=~!@#%&|?^-]/, 'o'],
    [/[;:()[\]{},.]/, 'p'],
  ])
}
