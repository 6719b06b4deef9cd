signature SUBSTRING = sig
  (* A stretch of a string, held without copying. *)
  type substring
  (* The type of characters. *)
  eqtype char
  (* The type of strings of these characters. *)
  eqtype string
  (* The character at an index counted from the substring's start; raises `Subscript` if there is
     none. *)
  val sub : substring * int -> char
  (* The number of characters. *)
  val size : substring -> int
  (* The underlying string, the start and the length. *)
  val base : substring -> string * int * int
  (* The characters of a string from an index on: so many, or all the rest for `NONE`. Raises
     `Subscript` if they are not all there. *)
  val extract : string * int * int option -> substring
  (* `substring (s, i, n)` is the `n` characters of `s` from index `i`; raises `Subscript` if `s`
     does not have them. *)
  val substring : string * int * int -> substring
  (* A whole string as a substring. *)
  val full : string -> substring
  (* Copies a substring into a string. *)
  val string : substring -> string
  (* Whether it has no characters. *)
  val isEmpty : substring -> bool
  (* The first character and the rest, unless it is empty. *)
  val getc : substring -> (char * substring) option
  (* The first character, unless it is empty. *)
  val first : substring -> char option
  (* Drops up to `n` characters from the left; raises `Subscript` if `n` is negative. *)
  val triml : int -> substring -> substring
  (* Drops up to `n` characters from the right; raises `Subscript` if `n` is negative. *)
  val trimr : int -> substring -> substring
  (* Like `extract`, within a substring; raises `Subscript` if the stretch goes beyond it. *)
  val slice : substring * int * int option -> substring
  (* Copies substrings into one string; raises `Size` if that is too long. *)
  val concat : substring list -> string
  (* Copies substrings into one string with a separator between them; raises `Size` if that is
     too long. *)
  val concatWith : string -> substring list -> string
  (* The characters, as a list. *)
  val explode : substring -> char list
  (* Whether the substring starts with the string. *)
  val isPrefix : string -> substring -> bool
  (* Whether the substring contains the string. *)
  val isSubstring : string -> substring -> bool
  (* Whether the substring ends with the string. *)
  val isSuffix : string -> substring -> bool
  (* Orders two substrings by their character codes. *)
  val compare : substring * substring -> order
  (* Compares two substrings in dictionary order, given a comparison of characters. *)
  val collate : (char * char -> order) -> substring * substring -> order
  (* The longest prefix whose characters pass the test, and the rest. *)
  val splitl : (char -> bool) -> substring -> substring * substring
  (* What comes before the longest suffix whose characters pass the test, and that suffix. *)
  val splitr : (char -> bool) -> substring -> substring * substring
  (* The first `n` characters and the rest; raises `Subscript` if there are fewer, or if `n` is
     negative. *)
  val splitAt : substring * int -> substring * substring
  (* Drops characters from the left while they pass the test. *)
  val dropl : (char -> bool) -> substring -> substring
  (* Drops characters from the right while they pass the test. *)
  val dropr : (char -> bool) -> substring -> substring
  (* The longest prefix whose characters pass the test. *)
  val takel : (char -> bool) -> substring -> substring
  (* The longest suffix whose characters pass the test. *)
  val taker : (char -> bool) -> substring -> substring
  (* Splits just before the first occurrence of a string. *)
  val position : string -> substring -> substring * substring
  (* From the start of the first to the end of the second; raises `Span` if they are of different
     strings, or if that end comes before that start. *)
  val span : substring * substring -> substring
  (* Replaces each character by a string. *)
  val translate : (char -> string) -> substring -> string
  (* Splits at delimiters, dropping empty pieces. *)
  val tokens : (char -> bool) -> substring -> substring list
  (* Splits at delimiters, keeping empty pieces. *)
  val fields : (char -> bool) -> substring -> substring list
  (* Calls a function on each character, from left to right. *)
  val app : (char -> unit) -> substring -> unit
  (* Combines characters from the first to the last. *)
  val foldl : (char * 'a -> 'a) -> 'a -> substring -> 'a
  (* Combines characters from the last to the first. *)
  val foldr : (char * 'a -> 'a) -> 'a -> substring -> 'a
end

(* Stretches of strings, held without copying. *)
structure Substring :> SUBSTRING
  where type substring = substring where type char = char where type string = string = _prim
