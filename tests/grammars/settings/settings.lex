type pos = {line : int, offset : int}
type svalue = Tokens.svalue
type ('a, 'b) token = ('a, 'b) Tokens.token
type lexresult = (svalue, pos) token
type arg = {text : string list ref}

fun span (line, offset) = ({line = line, offset = offset}, {line = line, offset = offset})
fun valued (token, value, (left, right) : pos * pos) = token (value, left, right)
fun eof ({text} : arg) = Tokens.EOF (span (length (!text), 0))
%%
%header (functor SettingsLexFun (structure Tokens : Settings_TOKENS));
%arg ({text});
%count
%reject
%s QUOTED;
word = [a-z][a-z_]*;
%%
<INITIAL> \n => (Tokens.BREAK (span (!yylineno, yypos)));
<INITIAL> \ + => (continue ());
<INITIAL> "=" => (Tokens.EQUALS (span (!yylineno, yypos)));
<INITIAL> "[" => (Tokens.OPEN (span (!yylineno, yypos)));
<INITIAL> "]" => (Tokens.CLOSE (span (!yylineno, yypos)));
<INITIAL> {word} => (case Bool.fromString yytext of
                       SOME flag => valued (Tokens.FLAG, flag, span (!yylineno, yypos))
                     | NONE => REJECT ());
<INITIAL> {word} => (valued (Tokens.KEY, yytext, span (!yylineno, yypos)));
<INITIAL> \" => (text := []; YYBEGIN QUOTED; continue ());
<QUOTED> [^"]+ => (text := yytext :: !text; lex yyarg ());
<QUOTED> \" => (YYBEGIN INITIAL; valued (Tokens.TEXT, concat (rev (!text)), span (0, yypos)));
