structure Main =
struct
  structure Values = SettingsLrValsFun (structure Token = LrParser.Token)
  structure Parser = JoinWithArg (structure ParserData = Values.ParserData
                                  structure Lex = SettingsLexFun (structure Tokens = Values.Tokens)
                                  structure LrParser = LrParser)

  fun keys input =
    let val tokens = Parser.makeLexer input {text = ref []}
    in map #1 (#1 (Parser.parse (0, tokens, ignore, {file = "input", warn = ignore})))
    end
end
