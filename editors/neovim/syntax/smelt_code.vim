" The Standard ML inside lexers and grammars, as the cluster `@smeltCode`. Neovim's own syntax for
" it reads on after `functor` and the like, and takes the parenthesis that ends the code.
syntax iskeyword @,48-57,_,39

syntax keyword smeltKeyword contained abstype and andalso as case datatype do else end eqtype
syntax keyword smeltKeyword contained exception fn fun functor handle if in include infix infixr let
syntax keyword smeltKeyword contained local nonfix of op open orelse raise rec sharing sig signature
syntax keyword smeltKeyword contained struct structure then type val where while with withtype
syntax match smeltConstructor contained /\<\u\k*/
syntax match smeltModule contained /\<\a\k*\ze\./
syntax match smeltNumber contained /\~\=\<\d\k*\%(\.\d\k*\)\=/
syntax region smeltString contained start=/#\="/ skip=/\\\_s\+\\\|\\.\|\\$/ end=/"\|$/
syntax region smeltParentheses contained start=/(/ end=/)/ contains=@smeltCode
syntax region smeltComment contained start=/(\*/ end=/\*)/ contains=smeltComment,@Spell

syntax cluster smeltCode contains=smeltKeyword,smeltConstructor,smeltModule,smeltNumber
syntax cluster smeltCode add=smeltString,smeltParentheses,smeltComment
syntax sync fromstart

highlight default link smeltKeyword Keyword
highlight default link smeltConstructor Constant
highlight default link smeltModule Include
highlight default link smeltNumber Number
highlight default link smeltString String
highlight default link smeltComment Comment
