" Netlists, stimuli and parts of ttlsim. No word is reserved, so a word's place gives its colour.
if exists('b:current_syntax')
  finish
endif
syntax case ignore

syntax match ttlsimNumber /\v([[:alnum:]_\/+~%$.[\]}-]@1<!|(\.\.)@2<=)[+-]?(0x[0-9a-f_]+|0b[01_]+|\d[0-9a-f]*h|\d[0-9_]*(\.\d+)?( ?([pnumµ]?s(ec)?|[kmg]?hz)|[pnuµ]f?|[kmr]\d*|[v%])?)([[:alnum:]_\/+~%$\]-]|\.\w|\??\s*\=)@!/
syntax match ttlsimNumber /\v\s@1<=(-|\d[[:alnum:].]*)(\/(-|\d[[:alnum:].]*)){2}\S@!/
syntax match ttlsimModifier /\v\C\s@1<=(after|always|arrow|as|at|before|bus|by|change|choices)\S@!/
syntax match ttlsimModifier /\v\C\s@1<=(clear|count|delay|disable|disable-high|disable-low)\S@!/
syntax match ttlsimModifier /\v\C\s@1<=(disagrees|during|enable|enable-high|enable-low|end)\S@!/
syntax match ttlsimModifier /\v\C\s@1<=(exactly|fall|from|grade|ground|halt|high|in|into|load)\S@!/
syntax match ttlsimModifier /\v\C\s@1<=(low|map|max|memory|never|next|now|on|onto)\S@!/
syntax match ttlsimModifier /\v\C\s@1<=(open-collector|order|other|per|period|pins|power|rise)\S@!/
syntax match ttlsimModifier /\v\C\s@1<=(set|start|states|text|to|until|unverified|waits)\S@!/
syntax match ttlsimModifier /\v\C\s@1<=(warnings|when|while|width|with)\S@!/
syntax match ttlsimChip /\v^\s*[[:alnum:]_${}-]+\??\s+[[:alnum:]_${}-]+\ze(\(|\s+(\*|\{|[^ \t=]+\s*\=))/ contains=ttlsimPart
syntax match ttlsimPart /\v(\S\s+)@<=[[:alnum:]_${}-]+/ contained
syntax match ttlsimStatement /\v\C^\s*(alias|at|board|capacitor|clock|code|console)[^ \t(]@!/
syntax match ttlsimStatement /\v\C^\s*(contacts|define|delay|delayline|diode|do|dram)[^ \t(]@!/
syntax match ttlsimStatement /\v\C^\s*(drive|during|else|end|exact-alias|expect|family)[^ \t(]@!/
syntax match ttlsimStatement /\v\C^\s*(fault|fetch|figure|flipflop|hold|i8080|idle|if|in)[^ \t(]@!/
syntax match ttlsimStatement /\v\C^\s*(include|init|inputs|latch|let|load|mark|master)[^ \t(]@!/
syntax match ttlsimStatement /\v\C^\s*(needs|netlist|oneshot|oscillator|out|package)[^ \t(]@!/
syntax match ttlsimStatement /\v\C^\s*(parameter|part|period|port|probe|read|recovery)[^ \t(]@!/
syntax match ttlsimStatement /\v\C^\s*(repeat|replay|require|resistor|run|set|setting)[^ \t(]@!/
syntax match ttlsimStatement /\v\C^\s*(setup|source|spacing|sram|start|steady|stray)[^ \t(]@!/
syntax match ttlsimStatement /\v\C^\s*(suspect|threshold|timing|title|type|unit)[^ \t(]@!/
syntax match ttlsimStatement /\v\C^\s*(untestable|use|wait|waive|width|wire|write|z80)[^ \t(]@!/
syntax match ttlsimInferred /\v\?\ze\s*\=/
syntax match ttlsimSetting /\v\$(\w+|\{\w+\})/
syntax region ttlsimString start=/"/ skip=/\\./ end=/"/ oneline contains=ttlsimSetting
syntax match ttlsimComment /#.*/ contains=@Spell

highlight default link ttlsimChip Identifier
highlight default link ttlsimComment Comment
highlight default link ttlsimInferred WarningMsg
highlight default link ttlsimModifier Keyword
highlight default link ttlsimNumber Number
highlight default link ttlsimPart Type
highlight default link ttlsimSetting PreProc
highlight default link ttlsimStatement Statement
highlight default link ttlsimString String

let b:current_syntax = 'ttlsim'
