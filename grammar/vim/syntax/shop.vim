" Vim syntax for shopc models.
if exists("b:current_syntax")
  finish
endif

syntax case ignore
syntax iskeyword @,48-57,_,192-255

syntax keyword shopStatement machine job jobs block group route rental setups transports interruptions routing routings machines changeover deadline minimize shop currency time_unit start hours closed overtaking precedence no_wait blocking estimates day grid crew calendar unavailable overtime overhead now replan freeze on_hire scenario minimise breakdown policy
syntax keyword shopProperty rent no_idle unit delivery minimum charged rehire count owned needs setup_needs running holds from sheet columns rows per at every available copy with setup transport each elapsed
syntax keyword shopField probability setup_probability cost max_wait release due weight family quantity steps takes after part_of penalty size
syntax keyword shopChoice any open together from_start on_demand latest cheapest before between_machines on_machines resume forbid allow average unlimited none always when_open rental_cost makespan waiting flow_time tardiness late_jobs max_tardiness changes mean pert yager high_ranking rp1 rp2 rp3

syntax match shopNumber /\v(<\d+(\.\d+)?|\.@<!\.\d+)(e[-+]?\d+)?>\%?/
syntax match shopOperator /->\|\.\.\|[@|]/
" The first cell of a row is a name, whatever its words.
syntax match shopRowName /\v^\s*\|?\s*[^[:space:]|#/"{}]([^|#"{}]|#\s@!)*\ze\|/ contains=shopOperator
syntax region shopString start=/"/ skip=/\\./ end=/"/ oneline
" In a table row, a comment needs white space after its mark too.
syntax match shopComment /\v(^|\s)@<=(#|\/\/)((\s.*)?|[^|]*)$/

highlight default link shopStatement Statement
highlight default link shopProperty Type
highlight default link shopField Identifier
highlight default link shopChoice Constant
highlight default link shopNumber Number
highlight default link shopOperator Operator
highlight default link shopString String
highlight default link shopComment Comment

let b:current_syntax = "shop"
