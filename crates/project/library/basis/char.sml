signature CHAR = sig
  eqtype char
  eqtype string
  val minChar : char
  val maxChar : char
  val maxOrd : int
  (* The code of a character. *)
  val ord : char -> int
  (* The character with a code; raises `Chr` if there is none. *)
  val chr : int -> char
  val succ : char -> char
  val pred : char -> char
  (* Orders two characters by their codes. *)
  val compare : char * char -> order
  val < : char * char -> bool
  val <= : char * char -> bool
  val > : char * char -> bool
  val >= : char * char -> bool
  (* Whether a character occurs in a string. *)
  val contains : string -> char -> bool
  val notContains : string -> char -> bool
  (* The lower-case form of a letter; other characters are unchanged. *)
  val toLower : char -> char
  (* The upper-case form of a letter; other characters are unchanged. *)
  val toUpper : char -> char
  (* Whether a character is a letter. *)
  val isAlpha : char -> bool
  (* Whether a character is a letter or a decimal digit. *)
  val isAlphaNum : char -> bool
  (* Whether a character is a decimal digit. *)
  val isDigit : char -> bool
  (* Whether a character is white space. *)
  val isSpace : char -> bool
  (* Whether a character is a lower-case letter. *)
  val isLower : char -> bool
  (* Whether a character is an upper-case letter. *)
  val isUpper : char -> bool
  val isAscii : char -> bool
  val isCntrl : char -> bool
  val isGraph : char -> bool
  val isHexDigit : char -> bool
  val isPrint : char -> bool
  val isPunct : char -> bool
  (* Writes a character as it would appear in a literal, escapes included. *)
  val toString : char -> BasisTypes.String.string
  val scan : (BasisTypes.Char.char, 'a) StringCvt.reader -> (char, 'a) StringCvt.reader
  (* Reads one character or escape sequence. *)
  val fromString : BasisTypes.String.string -> char option
  val toCString : char -> BasisTypes.String.string
  val fromCString : BasisTypes.String.string -> char option
end

structure Char :> CHAR where type char = char where type string = string = _prim
