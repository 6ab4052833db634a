import actionscript from 'refractor/actionscript'
import ada from 'refractor/ada'
import apex from 'refractor/apex'
import applescript from 'refractor/applescript'
import armasm from 'refractor/armasm'
import asm6502 from 'refractor/asm6502'
import awk from 'refractor/awk'
import batch from 'refractor/batch'
import brainfuck from 'refractor/brainfuck'
import brightscript from 'refractor/brightscript'
import c from 'refractor/c'
import cfscript from 'refractor/cfscript'
import clojure from 'refractor/clojure'
import cmake from 'refractor/cmake'
import coffeescript from 'refractor/coffeescript'
import coq from 'refractor/coq'
import cpp from 'refractor/cpp'
import crystal from 'refractor/crystal'
import csharp from 'refractor/csharp'
import css from 'refractor/css'
import cypher from 'refractor/cypher'
import d from 'refractor/d'
import dart from 'refractor/dart'
import dot from 'refractor/dot'
import eiffel from 'refractor/eiffel'
import elixir from 'refractor/elixir'
import elm from 'refractor/elm'
import erlang from 'refractor/erlang'
import fortran from 'refractor/fortran'
import fsharp from 'refractor/fsharp'
import gdscript from 'refractor/gdscript'
import gherkin from 'refractor/gherkin'
import glsl from 'refractor/glsl'
import go from 'refractor/go'
import graphql from 'refractor/graphql'
import groovy from 'refractor/groovy'
import haml from 'refractor/haml'
import haskell from 'refractor/haskell'
import haxe from 'refractor/haxe'
import hcl from 'refractor/hcl'
import hlsl from 'refractor/hlsl'
import idris from 'refractor/idris'
import io from 'refractor/io'
import j from 'refractor/j'
import java from 'refractor/java'
import javascript from 'refractor/javascript'
import json from 'refractor/json'
import json5 from 'refractor/json5'
import julia from 'refractor/julia'
import kotlin from 'refractor/kotlin'
import latex from 'refractor/latex'
import lisp from 'refractor/lisp'
import livescript from 'refractor/livescript'
import llvm from 'refractor/llvm'
import lua from 'refractor/lua'
import markup from 'refractor/markup'
import matlab from 'refractor/matlab'
import moonscript from 'refractor/moonscript'
import nasm from 'refractor/nasm'
import nim from 'refractor/nim'
import nix from 'refractor/nix'
import objectivec from 'refractor/objectivec'
import ocaml from 'refractor/ocaml'
import pascal from 'refractor/pascal'
import perl from 'refractor/perl'
import php from 'refractor/php'
import powershell from 'refractor/powershell'
import prolog from 'refractor/prolog'
import promql from 'refractor/promql'
import protobuf from 'refractor/protobuf'
import puppet from 'refractor/puppet'
import python from 'refractor/python'
import q from 'refractor/q'
import qml from 'refractor/qml'
import r from 'refractor/r'
import racket from 'refractor/racket'
import reason from 'refractor/reason'
import rego from 'refractor/rego'
import rescript from 'refractor/rescript'
import robotframework from 'refractor/robotframework'
import ruby from 'refractor/ruby'
import rust from 'refractor/rust'
import scala from 'refractor/scala'
import scheme from 'refractor/scheme'
import scss from 'refractor/scss'
import smalltalk from 'refractor/smalltalk'
import sml from 'refractor/sml'
import solidity from 'refractor/solidity'
import sparql from 'refractor/sparql'
import sql from 'refractor/sql'
import supercollider from 'refractor/supercollider'
import swift from 'refractor/swift'
import tcl from 'refractor/tcl'
import toml from 'refractor/toml'
import turtle from 'refractor/turtle'
import vala from 'refractor/vala'
import verilog from 'refractor/verilog'
import vhdl from 'refractor/vhdl'
import vim from 'refractor/vim'
import visualBasic from 'refractor/visual-basic'
import wolfram from 'refractor/wolfram'
import xojo from 'refractor/xojo'
import yang from 'refractor/yang'
import zig from 'refractor/zig'
import type { Syntax } from './load.ts'

/** Prism's grammar for each of Rouge's languages. Each is a function, which costs nothing until it is called. */
export const GRAMMARS: Record<string, Syntax> = {
  actionscript,
  ada,
  apex,
  applescript,
  armasm,
  awk,
  batchfile: batch,
  brainfuck,
  brightscript,
  c,
  cfscript,
  clojure,
  cmake,
  coffeescript,
  common_lisp: lisp,
  coq,
  cpp,
  crystal,
  csharp,
  css,
  cypher,
  d,
  dart,
  dot,
  eiffel,
  elixir,
  elm,
  erlang,
  fortran,
  fsharp,
  gdscript,
  gherkin,
  glsl,
  go,
  graphql,
  groovy,
  haml,
  haskell,
  haxe,
  hcl,
  hlsl,
  html: markup,
  idris,
  io,
  j,
  java,
  javascript,
  json,
  'json-doc': json,
  jsx: javascript,
  jsonnet: json5,
  julia,
  kotlin,
  livescript,
  llvm,
  lua,
  mathematica: wolfram,
  matlab,
  moonscript,
  nasm,
  nesasm: asm6502,
  nim,
  nix,
  objective_c: objectivec,
  ocaml,
  pascal,
  perl,
  php,
  powershell,
  prolog,
  prometheus: promql,
  protobuf,
  puppet,
  python,
  q,
  qml,
  r,
  racket,
  reasonml: reason,
  rego,
  rescript,
  robot_framework: robotframework,
  ruby,
  rust,
  sass: scss,
  scala,
  scheme,
  scss,
  smalltalk,
  sml,
  solidity,
  sparql,
  sql,
  supercollider,
  swift,
  tcl,
  tex: latex,
  toml,
  tsx: javascript,
  turtle,
  typescript: javascript,
  vala,
  vb: visualBasic,
  verilog,
  vhdl,
  viml: vim,
  xml: markup,
  xojo,
  yang,
  zig,
}
