structure Main =
struct
  structure Values = TinyLrValsFun (structure Token = LrParser.Token)
  structure Lexer = TinyLexFun (structure Tokens = Values.Tokens)
  structure Parser = Join (structure ParserData = Values.ParserData
                           structure Lex = Lexer
                           structure LrParser = LrParser)

  fun run input =
    let
      val tokens = Parser.makeLexer (fn n => TextIO.inputN (input, n))
      val (program, _) = Parser.parse (15, tokens, fn (message, _, _) => print message, ())
    in
      Eval.run (program, fn _ => 0)
    end
end
