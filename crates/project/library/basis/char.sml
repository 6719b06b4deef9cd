signature CHAR = sig
  (* The type of characters. *)
  eqtype char
  (* The type of strings of these characters. *)
  eqtype string
  (* The character whose code is 0. *)
  val minChar : char
  (* The character with the greatest code. *)
  val maxChar : char
  (* The greatest character code. *)
  val maxOrd : int
  (* The code of a character.
     Example: `ord #"a"` is `97`. *)
  val ord : char -> int
  (* The character with a code; raises `Chr` if there is none.
     Example: `chr 97` is `#"a"`. *)
  val chr : int -> char
  (* The character with the next code; raises `Chr` on `maxChar`. *)
  val succ : char -> char
  (* The character with the previous code; raises `Chr` on `minChar`. *)
  val pred : char -> char
  (* Orders two characters by their codes. *)
  val compare : char * char -> order
  (* Whether the first is earlier by its code than the second. *)
  val < : char * char -> bool
  (* Whether the first is earlier by its code than the second, or equal to it. *)
  val <= : char * char -> bool
  (* Whether the first is later by its code than the second. *)
  val > : char * char -> bool
  (* Whether the first is later by its code than the second, or equal to it. *)
  val >= : char * char -> bool
  (* Whether a character occurs in a string.
     Example: `Char.contains "aeiou" #"e"` is `true`. *)
  val contains : string -> char -> bool
  (* Whether a character is absent from a string. *)
  val notContains : string -> char -> bool
  (* The lower-case form of a letter; other characters are unchanged. *)
  val toLower : char -> char
  (* The upper-case form of a letter; other characters are unchanged.
     Example: `Char.toUpper #"a"` is `#"A"`. *)
  val toUpper : char -> char
  (* Whether a character is a letter. *)
  val isAlpha : char -> bool
  (* Whether a character is a letter or a decimal digit. *)
  val isAlphaNum : char -> bool
  (* Whether a character is a decimal digit.
     Example: `Char.isDigit #"7"` is `true`. *)
  val isDigit : char -> bool
  (* Whether a character is white space. *)
  val isSpace : char -> bool
  (* Whether a character is a lower-case letter. *)
  val isLower : char -> bool
  (* Whether a character is an upper-case letter. *)
  val isUpper : char -> bool
  (* Whether a character's code is below 128. *)
  val isAscii : char -> bool
  (* Whether a character is a control character, such as a newline. *)
  val isCntrl : char -> bool
  (* Whether a character is printable and not white space. *)
  val isGraph : char -> bool
  (* Whether a character is a decimal digit, or a letter from `a` to `f` in either case. *)
  val isHexDigit : char -> bool
  (* Whether a character is visible, or is the space. *)
  val isPrint : char -> bool
  (* Whether a character is visible, and neither a letter nor a digit. *)
  val isPunct : char -> bool
  (* Writes a character as it would appear in a literal, escapes included. *)
  val toString : char -> BasisTypes.String.string
  (* Like `fromString`, but reads a character from any source of characters, and gives what is
     left of the source too. *)
  val scan : (BasisTypes.Char.char, 'a) StringCvt.reader -> (char, 'a) StringCvt.reader
  (* Reads one character or escape sequence. *)
  val fromString : BasisTypes.String.string -> char option
  (* Writes a character as it would appear in a literal of C. *)
  val toCString : char -> BasisTypes.String.string
  (* Reads one character or escape sequence of C. *)
  val fromCString : BasisTypes.String.string -> char option
end

(* Functions on characters. *)
structure Char :> CHAR where type char = char where type string = string = _prim
