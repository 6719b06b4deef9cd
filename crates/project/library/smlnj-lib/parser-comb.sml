signature PARSER_COMB = sig
  type ('a, 's) parser = (char, 's) StringCvt.reader -> ('a, 's) StringCvt.reader
  val failure : ('a, 's) parser
  val result : 'a -> ('a, 's) parser
  val char : char -> (char, 's) parser
  val string : string -> (string, 's) parser
  val eatChar : (char -> bool) -> (char, 's) parser
  val token : (char -> bool) -> (string, 's) parser
  val skipBefore : (char -> bool) -> ('a, 's) parser -> ('a, 's) parser
  val bind : ('a, 's) parser * ('a -> ('b, 's) parser) -> ('b, 's) parser
  val wrap : ('a, 's) parser * ('a -> 'b) -> ('b, 's) parser
  val seq : ('a, 's) parser * ('b, 's) parser -> ('a * 'b, 's) parser
  val seqWith : ('a * 'b -> 'c) -> ('a, 's) parser * ('b, 's) parser -> ('c, 's) parser
  val or : ('a, 's) parser * ('a, 's) parser -> ('a, 's) parser
  val or' : ('a, 's) parser list -> ('a, 's) parser
  val option : ('a, 's) parser -> ('a option, 's) parser
  val join : ('a option, 's) parser -> ('a, 's) parser
  val oneOrMore : ('a, 's) parser -> ('a list, 's) parser
  val zeroOrMore : ('a, 's) parser -> ('a list, 's) parser
end

structure ParserComb :> PARSER_COMB = _prim
