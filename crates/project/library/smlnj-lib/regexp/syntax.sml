signature REGEXP_SYNTAX = sig
  structure CharSet : ORD_SET where type Key.ord_key = char
  datatype syntax =
    Begin | End | Char of char | MatchSet of CharSet.set | NonmatchSet of CharSet.set
  | Alt of syntax list | Concat of syntax list | Group of syntax | Interval of syntax * int * int option
  exception CannotCompile
  val closure : syntax -> syntax
  val optional : syntax -> syntax
  val posClosure : syntax -> syntax
  val addRange : CharSet.set * char * char -> CharSet.set
  val fromRange : char * char -> CharSet.set
  val allChars : CharSet.set
  val alnum : CharSet.set
  val alpha : CharSet.set
  val ascii : CharSet.set
  val blank : CharSet.set
  val cntl : CharSet.set
  val digit : CharSet.set
  val graph : CharSet.set
  val lower : CharSet.set
  val print : CharSet.set
  val punct : CharSet.set
  val space : CharSet.set
  val upper : CharSet.set
  val word : CharSet.set
  val xdigit : CharSet.set
end

structure RegExpSyntax :> REGEXP_SYNTAX = _prim

signature REGEXP_PARSER = sig
  val scan : (char, 'a) StringCvt.reader -> (RegExpSyntax.syntax, 'a) StringCvt.reader
end

structure AwkSyntax :> REGEXP_PARSER = _prim
