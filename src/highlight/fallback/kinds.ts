import { choice, NUMBER } from '../parts.ts'
import type { Kind, Treatment } from '../tokens.ts'

/** Rouge's class for each of Prism's usual tokens. */
const USUAL: Record<Kind, string> = {
  c1: 'shebang hashbang',
  cm: 'multiline-comment doc-comment',
  cp: 'macro preprocessor doctype prolog cdata',
  s: 'string string-literal triple-quoted-string multiline-string heredoc template-string attr-value url',
  sc: 'char character',
  sr: 'regex regex-literal',
  ss: 'symbol atom',
  si: 'interpolation interpolation-punctuation',
  k: 'keyword atrule important directive',
  kc: 'boolean null nil',
  kt: 'type datatype builtin-type',
  o: 'operator',
  p: 'punctuation',
  nb: 'builtin',
  nc: 'class-name',
  nf: 'function function-definition',
  nv: 'variable parameter',
  no: 'constant',
  nn: 'namespace section',
  nt: 'tag selector',
  na: 'attr-name attribute property key',
  nd: 'annotation decorator',
  ni: 'entity',
  nl: 'label',
  gi: 'inserted',
  gd: 'deleted',
  gh: 'title headline',
}

/**
 * Where Rouge sees a language otherwise, as `token:class` or `=keyword:class`. The token `other` stands for the words
 * that no rule claims.
 */
const UNUSUAL: Record<string, string> = {
  ada: 'variable:n string:s2',
  applescript: 'other:nv string:s2 class-name:nb',
  awk: 'other:nx string:s2 function:nx',
  batchfile: 'command:na string:s2',
  clojure: 'keyword:nb symbol:no',
  cmake: 'keyword:nb property: other: string:s2',
  coffeescript: 'other:nx',
  common_lisp: 'lisp-property:ss car:nv keyword:nb function:nv other:nv',
  crystal: 'string:s2 builtin:no',
  d: 'function:n operator:p class-name:n property:nd',
  dart: 'function:n',
  elixir: 'function:n string:s2 attr-name:ss module:no',
  erlang: 'comment:c atom:n',
  fortran: 'string:s2',
  fsharp: 'operator:p string:s2 function:nc',
  gdscript: 'string:s2 class-name:n constant:n',
  graphql: 'comment:c',
  groovy: 'string:s2 class-name:n punctuation:o',
  julia: 'comment:c punctuation:x',
  livescript: 'boolean:no identifier:nv',
  lua: 'string:s1 function:nb =local:kd =nil:kc =true:kc =false:kc =and:ow =or:ow =not:ow',
  mathematica: 'comment:c number:m other:nv keyword:nb',
  matlab: 'function:nb string:s1',
  moonscript: 'string:s2 function:nb variable:vi property:ss',
  nasm: 'other:nf',
  nim: 'comment:c function:n',
  nix: 'comment:c string:s2 other:nv url:sx function:nv',
  ocaml: 'string:s2 comment:c',
  pascal: 'operator:p number:m',
  perl: 'other:nv string:s2',
  prolog: 'other:ss function:ss number:m string:s2',
  protobuf: 'comment:cm keyword:kd builtin:kt other:na positional-class-name:n',
  qml: 'other:nx class-name:kt property:nl javascript-expression:nx string:s2 function:nx',
  r: 'string:s2 number:m',
  racket: 'other:nv',
  reasonml: 'comment:cm constructor:nc string:s2',
  scala: 'builtin:kt punctuation:o',
  scheme: 'other:nv',
  smalltalk: 'other:nf number:m comment:c',
  sml: 'comment:cm',
  solidity: 'class-name:n builtin:kt function:n',
  tcl: 'string:s2 other:',
  tex: 'comment:c function:k other: keyword:nt headline: equation:p equation-command:nv',
  vala: 'operator:p number:m class-name:n',
  verilog: 'keyword:kt',
  viml: 'comment:c other: operator:p number:m string:s1 function:nb',
  zig: 'comment:c function:n class-name:n',
}

const COMMENT = choice([[/^(?:\/\*|\(\*|\{-|#[=|[]|--\[\[)/, 'cm']], 'c1')

/** What each of Prism's tokens becomes in a language. */
export function treatmentsFor(language: string): Map<string, Treatment> {
  const treatments = new Map<string, Treatment>([
    ['comment', COMMENT],
    ['number', NUMBER],
    ['other', 'n'],
  ])
  for (const [kind, names] of Object.entries(USUAL)) for (const name of names.split(' ')) treatments.set(name, kind)
  for (const pair of UNUSUAL[language]?.split(' ') ?? []) treatments.set(...(pair.split(':') as [string, Kind]))
  return treatments
}
