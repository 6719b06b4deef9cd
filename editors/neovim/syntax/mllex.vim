" ML-Lex: Standard ML as far as the first `%%`, and after `=>`, `%header` and `%arg`.
if exists('b:current_syntax')
  finish
endif

runtime syntax/smelt_code.vim

syntax match mllexDirective /%%\|^\s*%\a\+/
syntax match mllexState /<[A-Za-z0-9_',]\+>/
syntax match mllexDefinition /{\a[A-Za-z0-9_']*}\|^\s*\a[A-Za-z0-9_']*\ze\s*=>\@!/
syntax match mllexEscape /\\\%(\d\d\d\|.\)/
syntax match mllexPattern /"\%(\\.\|[^"\\]\)*"\|\[\%(\\.\|.\)\%(\\.\|[^]\\]\)*\]/
syntax match mllexDirective /=>\|%header\|%arg/ nextgroup=mllexCode skipwhite skipempty
syntax region mllexCode matchgroup=Delimiter start=/(/ end=/)/ contained contains=@smeltCode
syntax region mllexDeclarations start=/\%^\%(%%\)\@!/ end=/\ze%%/ keepend contains=@smeltCode

highlight default link mllexDirective PreProc
highlight default link mllexState Constant
highlight default link mllexDefinition Function
highlight default link mllexEscape SpecialChar
highlight default link mllexPattern String

let b:current_syntax = 'mllex'
