" Netlists, stimuli and parts of ttlsim. No word is reserved, so a word's place gives its colour.
if exists('b:current_syntax')
  finish
endif
syntax case ignore

syntax match ttlsimNumber /\v[[:alnum:]_]@1<!(0x[0-9a-f_]+|0b[01_]+|\d[0-9a-f]*h|\d+(\.\d+)?([pnumµ]?s|[km]?hz|\%)?)([[:alnum:]_]|\?|\=)@!/
syntax match ttlsimModifier /\v\C\s@1<=(after|always|arrow|as|at|before|by|change|choices|clear|count)\S@!/
syntax match ttlsimModifier /\v\C\s@1<=(delay|disable|disagrees|enable|exactly|fall|from|grade|halt)\S@!/
syntax match ttlsimModifier /\v\C\s@1<=(high|into|low|memory|never|next|now|on|open-collector|order)\S@!/
syntax match ttlsimModifier /\v\C\s@1<=(per|period|pins|rise|text|to|until|unverified|warnings|when)\S@!/
syntax match ttlsimModifier /\v\C\s@1<=(while|width|with)\S@!/
syntax match ttlsimChip /\v^\s*[[:alnum:]_${}]+\??\s+[[:alnum:]_-]+(\([^)]*\))?\ze\s+(\*|[^ ="]+\=)/ contains=ttlsimPart
syntax match ttlsimPart /\v(\S\s+)@<=[[:alnum:]_-]+/ contained
syntax match ttlsimStatement /\v\C^\s*(at|board|clock|code|define|delay|do|drive|during|else|end)\S@!/
syntax match ttlsimStatement /\v\C^\s*(expect|family|fetch|figure|flipflop|hold|idle|if|in|include)\S@!/
syntax match ttlsimStatement /\v\C^\s*(init|inputs|latch|let|load|mark|master|needs|netlist|out)\S@!/
syntax match ttlsimStatement /\v\C^\s*(package|parameter|part|period|port|probe|read|recovery|repeat)\S@!/
syntax match ttlsimStatement /\v\C^\s*(run|set|setting|setup|source|spacing|start|steady|threshold)\S@!/
syntax match ttlsimStatement /\v\C^\s*(timing|title|type|unit|untestable|use|wait|waive|width|wire)\S@!/
syntax match ttlsimStatement /\v\C^\s*(write)\S@!/
syntax match ttlsimInferred /\v\S@1<=\?/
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
