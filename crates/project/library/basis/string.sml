signature STRING = sig
  eqtype string
  eqtype char
  val maxSize : int
  (* The number of characters. *)
  val size : string -> int
  (* The character at an index counted from 0; raises `Subscript` if there is none. *)
  val sub : string * int -> char
  (* The characters from an index on: so many, or all the rest for `NONE`. *)
  val extract : string * int * int option -> string
  (* `substring (s, i, n)` is the `n` characters of `s` from index `i`. *)
  val substring : string * int * int -> string
  (* Joins two strings. *)
  val ^ : string * string -> string
  (* Joins a list of strings. *)
  val concat : string list -> string
  (* Joins strings with a separator between them. *)
  val concatWith : string -> string list -> string
  (* The string of one character. *)
  val str : char -> string
  (* The string made of these characters. *)
  val implode : char list -> string
  (* The characters of a string. *)
  val explode : string -> char list
  (* Replaces each character by another. *)
  val map : (char -> char) -> string -> string
  (* Replaces each character by a string. *)
  val translate : (char -> string) -> string -> string
  (* Splits at delimiters, dropping empty pieces. *)
  val tokens : (char -> bool) -> string -> string list
  (* Splits at delimiters, keeping empty pieces. *)
  val fields : (char -> bool) -> string -> string list
  (* Whether the second string starts with the first. *)
  val isPrefix : string -> string -> bool
  (* Whether the second string contains the first. *)
  val isSubstring : string -> string -> bool
  (* Whether the second string ends with the first. *)
  val isSuffix : string -> string -> bool
  (* Orders two strings by their character codes. *)
  val compare : string * string -> order
  val collate : (char * char -> order) -> string * string -> order
  val < : string * string -> bool
  val <= : string * string -> bool
  val > : string * string -> bool
  val >= : string * string -> bool
  (* Escapes a string as it would appear in a literal. *)
  val toString : string -> BasisTypes.String.string
  val scan : (BasisTypes.Char.char, 'a) StringCvt.reader -> (string, 'a) StringCvt.reader
  (* Reads a string, decoding its escape sequences. *)
  val fromString : BasisTypes.String.string -> string option
  val toCString : string -> BasisTypes.String.string
  val fromCString : BasisTypes.String.string -> string option
  structure OnlyQualified : sig
    val rev : string -> string
  end
end

structure String :> sig
  include STRING where type string = string where type char = char
  val implodeRev : char list -> string
  val concatWithMap : string -> ('a -> string) -> 'a list -> string
end = _prim
