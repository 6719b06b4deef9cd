signature STRING = sig
  (* The type of strings of these characters. *)
  eqtype string
  (* The type of characters. *)
  eqtype char
  (* The greatest length that a string can have. *)
  val maxSize : int
  (* The number of characters.
     Example: `size "abc"` is `3`. *)
  val size : string -> int
  (* The character at an index counted from 0; raises `Subscript` if there is none.
     Example: `String.sub ("abc", 1)` is `#"b"`. *)
  val sub : string * int -> char
  (* The characters from an index on: so many, or all the rest for `NONE`. Raises `Subscript` if
     they are not all there.
     Example: `String.extract ("hello", 2, NONE)` is `"llo"`. *)
  val extract : string * int * int option -> string
  (* `substring (s, i, n)` is the `n` characters of `s` from index `i`; raises `Subscript` if `s`
     does not have them.
     Example: `substring ("hello", 1, 3)` is `"ell"`. *)
  val substring : string * int * int -> string
  (* Joins two strings; raises `Size` if the result is too long.
     Example: `"ab" ^ "c"` is `"abc"`. *)
  val ^ : string * string -> string
  (* Joins a list of strings; raises `Size` if the result is too long.
     Example: `concat ["a", "b", "c"]` is `"abc"`. *)
  val concat : string list -> string
  (* Joins strings with a separator between them; raises `Size` if the result is too long.
     Example: `String.concatWith ", " ["a", "b"]` is `"a, b"`. *)
  val concatWith : string -> string list -> string
  (* The string of one character.
     Example: `str #"a"` is `"a"`. *)
  val str : char -> string
  (* The string made of these characters; raises `Size` if there are too many.
     Example: `implode [#"h", #"i"]` is `"hi"`. *)
  val implode : char list -> string
  (* The characters of a string.
     Example: `explode "hi"` is `[#"h", #"i"]`. *)
  val explode : string -> char list
  (* Replaces each character by another.
     Example: `String.map Char.toUpper "ab"` is `"AB"`. *)
  val map : (char -> char) -> string -> string
  (* Replaces each character by a string.
     Example: `String.translate (fn c => implode [c, c]) "ab"` is `"aabb"`. *)
  val translate : (char -> string) -> string -> string
  (* Splits at delimiters, dropping empty pieces.
     Example: `String.tokens (fn c => c = #",") "a,,b"` is `["a", "b"]`. *)
  val tokens : (char -> bool) -> string -> string list
  (* Splits at delimiters, keeping empty pieces.
     Example: `String.fields (fn c => c = #",") "a,,b"` is `["a", "", "b"]`. *)
  val fields : (char -> bool) -> string -> string list
  (* Whether the second string starts with the first.
     Example: `String.isPrefix "he" "hello"` is `true`. *)
  val isPrefix : string -> string -> bool
  (* Whether the second string contains the first.
     Example: `String.isSubstring "ell" "hello"` is `true`. *)
  val isSubstring : string -> string -> bool
  (* Whether the second string ends with the first. *)
  val isSuffix : string -> string -> bool
  (* Orders two strings by their character codes.
     Example: `String.compare ("ab", "b")` is `LESS`. *)
  val compare : string * string -> order
  (* Compares two strings in dictionary order, given a comparison of characters. *)
  val collate : (char * char -> order) -> string * string -> order
  (* Whether the first is earlier in dictionary order than the second. *)
  val < : string * string -> bool
  (* Whether the first is earlier in dictionary order than the second, or equal to it. *)
  val <= : string * string -> bool
  (* Whether the first is later in dictionary order than the second. *)
  val > : string * string -> bool
  (* Whether the first is later in dictionary order than the second, or equal to it. *)
  val >= : string * string -> bool
  (* Escapes a string as it would appear in a literal. *)
  val toString : string -> BasisTypes.String.string
  (* Like `fromString`, but reads a string from any source of characters, and gives what is left
     of the source too. *)
  val scan : (BasisTypes.Char.char, 'a) StringCvt.reader -> (string, 'a) StringCvt.reader
  (* Reads a string, decoding its escape sequences. *)
  val fromString : BasisTypes.String.string -> string option
  (* Escapes a string as it would appear in a literal of C. *)
  val toCString : string -> BasisTypes.String.string
  (* Reads a string, decoding the escape sequences of C. *)
  val fromCString : BasisTypes.String.string -> string option
  structure OnlyQualified : sig
    (* The characters in reverse order. *)
    val rev : string -> string
  end
end

(* Functions on strings. *)
structure String :> sig
  include STRING where type string = string where type char = char
  (* The string made of these characters in reverse order. *)
  val implodeRev : char list -> string
  (* Maps each element to a string, and joins those with a separator between them. *)
  val concatWithMap : string -> ('a -> string) -> 'a list -> string
end = _prim
