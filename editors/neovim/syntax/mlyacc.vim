" ML-Yacc: Standard ML as far as the first `%%`, and after that inside parentheses.
if exists('b:current_syntax')
  finish
endif

runtime syntax/smelt_code.vim

syntax match mlyaccDirective /%%\|%[a-z_]\+/
syntax keyword mlyaccKeyword of for
syntax match mlyaccTerminal /\<\u[A-Z0-9_']*\>/
syntax match mlyaccHead /\<\a[A-Za-z0-9_']*\ze\s*:/
syntax region mlyaccCode matchgroup=Delimiter start=/(/ end=/)/ contains=@smeltCode
syntax region mlyaccComment start=/(\*/ end=/\*)/ contains=mlyaccComment
syntax region mlyaccDeclarations start=/\%^\%(%%\)\@!/ end=/\ze%%/ contains=@smeltCode

highlight default link mlyaccDirective PreProc
highlight default link mlyaccKeyword Keyword
highlight default link mlyaccTerminal Constant
highlight default link mlyaccHead Function
highlight default link mlyaccComment Comment

let b:current_syntax = 'mlyacc'
