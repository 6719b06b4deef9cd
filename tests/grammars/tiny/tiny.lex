type pos = int
type svalue = Tokens.svalue
type ('a, 'b) token = ('a, 'b) Tokens.token
type lexresult = (svalue, pos) token

fun eof () = Tokens.EOF (0, 0)

%%
%header (functor TinyLexFun (structure Tokens : Tiny_TOKENS));
%s COMMENT;
digit = [0-9];
letter = [a-z];
%%
<INITIAL> [\ \t\n]+ => (continue ());
<INITIAL> "{" => (YYBEGIN COMMENT; continue ());
<COMMENT> "}" => (YYBEGIN INITIAL; continue ());
<COMMENT> . | \n => (continue ());
<INITIAL> "if" => (Tokens.IF (yypos, yypos + 2));
<INITIAL> "then" => (Tokens.THEN (yypos, yypos + 4));
<INITIAL> "else" => (Tokens.ELSE (yypos, yypos + 4));
<INITIAL> "print" => (Tokens.PRINT (yypos, yypos + 5));
<INITIAL> "begin" => (Tokens.BEGIN (yypos, yypos + 5));
<INITIAL> "end" => (Tokens.END (yypos, yypos + 3));
<INITIAL> "+" => (Tokens.PLUS (yypos, yypos + 1));
<INITIAL> "-" => (Tokens.MINUS (yypos, yypos + 1));
<INITIAL> "*" => (Tokens.TIMES (yypos, yypos + 1));
<INITIAL> "<" => (Tokens.LESS (yypos, yypos + 1));
<INITIAL> ":=" => (Tokens.ASSIGN (yypos, yypos + 2));
<INITIAL> "," => (Tokens.COMMA (yypos, yypos + 1));
<INITIAL> ";" => (Tokens.SEMI (yypos, yypos + 1));
<INITIAL> "(" => (Tokens.LPAREN (yypos, yypos + 1));
<INITIAL> ")" => (Tokens.RPAREN (yypos, yypos + 1));
<INITIAL> {digit}+ => (Tokens.NUM (valOf (Int.fromString yytext), yypos, yypos + size yytext));
<INITIAL> {letter}+ => (Tokens.ID (yytext, yypos, yypos + size yytext));
