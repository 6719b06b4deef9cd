(* The pieces of which the `scan` functions are made. *)

structure Characters = struct
  fun isDigit c = #"0" <= c andalso c <= #"9"
  fun isLower c = #"a" <= c andalso c <= #"z"
  fun isUpper c = #"A" <= c andalso c <= #"Z"
  fun isAlpha c = isLower c orelse isUpper c
  fun isAlphaNum c = isAlpha c orelse isDigit c
  fun isHexDigit c = isDigit c orelse #"a" <= c andalso c <= #"f" orelse #"A" <= c andalso c <= #"F"
  fun isSpace c = c = #" " orelse #"\t" <= c andalso c <= #"\r"
  fun isGraph c = #"!" <= c andalso c <= #"~"
  fun isPrint c = #" " <= c andalso c <= #"~"
  fun isPunct c = isGraph c andalso not (isAlphaNum c)
  fun isAscii c = ord c < 128
  fun isCntrl c = isAscii c andalso not (isPrint c)
  fun toUpper c = if isLower c then chr (ord c - 32) else c
  fun toLower c = if isUpper c then chr (ord c + 32) else c
end

structure Scanning = struct
  open Characters

  fun base StringCvt.BIN = 2
    | base StringCvt.OCT = 8
    | base StringCvt.DEC = 10
    | base StringCvt.HEX = 16

  fun isDigitIn 16 c = isHexDigit c
    | isDigitIn base c = #"0" <= c andalso ord c < ord #"0" + base

  (* What follows these letters, in either case. *)
  fun word letters getc source =
    let
      fun from (i, source) =
        if i = size letters then SOME source
        else
          case getc source of
            SOME (c, rest) =>
              if toLower c = Primitive.stringSub (letters, i) then from (i + 1, rest) else NONE
          | NONE => NONE
    in from (0, source) end

  (* Whether there is a minus, and what follows the sign. *)
  fun sign getc source =
    case getc source of
      SOME (#"~", rest) => (true, rest)
    | SOME (#"-", rest) => (true, rest)
    | SOME (#"+", rest) => (false, rest)
    | _ => (false, source)

  fun digits base getc source =
    case StringCvt.splitl (isDigitIn base) getc source of
      ("", _) => NONE
    | (written, rest) => SOME (Primitive.largeFromDigits (written, base), rest)

  (* A prefix counts only if a digit follows it. *)
  fun natural ([], base) getc source = digits base getc source
    | natural (prefix :: others, base) getc source =
        case Option.mapPartial (digits base getc) (word prefix getc source) of
          NONE => natural (others, base) getc source
        | found => found

  fun integer radix getc source =
    let
      val (isNegative, source) = sign getc (StringCvt.skipWS getc source)
      val prefixes = if radix = StringCvt.HEX then ["0x"] else []
    in
      case natural (prefixes, base radix) getc source of
        SOME (n, rest) => SOME (if isNegative then ~ n else n, rest)
      | NONE => NONE
    end

  (* The digits before and after a point, of which there is at least one. *)
  fun decimal getc source =
    let
      val (whole, rest) = StringCvt.splitl isDigit getc source
      val (fraction, rest) =
        case getc rest of
          SOME (#".", after) =>
            (case StringCvt.splitl isDigit getc after of ("", _) => ("", rest) | found => found)
        | _ => ("", rest)
    in if whole = "" andalso fraction = "" then NONE else SOME (whole, fraction, rest) end

  datatype real = Finite of string * string * IntInf.int | Infinite | NotANumber

  fun real getc source =
    let
      val (isNegative, source) = sign getc (StringCvt.skipWS getc source)
      fun exponent source =
        case Option.map (sign getc) (word "e" getc source) of
          SOME (isNegative, rest) =>
            (case digits 10 getc rest of
               SOME (n, rest) => (if isNegative then ~ n else n, rest)
             | NONE => (0, source))
        | NONE => (0, source)
      fun named [] = NONE
        | named ((name, meaning) :: others) =
            case word name getc source of
              SOME rest => SOME (isNegative, meaning, rest)
            | NONE => named others
    in
      case decimal getc source of
        SOME (whole, fraction, rest) =>
          let val (power, rest) = exponent rest
          in SOME (isNegative, Finite (whole, fraction, power), rest) end
      | NONE => named [("infinity", Infinite), ("inf", Infinite), ("nan", NotANumber)]
    end
end
