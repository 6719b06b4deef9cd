(* The names that need no qualifier, less the types and operators built into the checker. *)
structure TopLevel :> sig
  (* A value that may be absent. *)
  datatype 'a option = NONE | SOME of 'a
  (* The outcome of a comparison. *)
  datatype order = LESS | EQUAL | GREATER
  (* A stretch of a string, held without copying. *)
  type substring

  (* Raised when the pattern of a `val` does not fit its value. *)
  exception Bind
  (* Raised for a character code that is out of range. *)
  exception Chr
  (* Raised on division by zero. *)
  exception Div
  (* Raised when a mathematical function is undefined for its argument. *)
  exception Domain
  (* Raised when a list has no element to give. *)
  exception Empty
  (* A general failure, with a message. *)
  exception Fail of string
  (* Raised when no rule of a `case`, `fn` or `fun` fits. *)
  exception Match
  (* Raised by `valOf NONE`. *)
  exception Option
  (* Raised when a result does not fit its integer type. *)
  exception Overflow
  (* Raised for a negative or excessive length. *)
  exception Size
  (* Raised when two substrings cannot be joined into one. *)
  exception Span
  (* Raised for an index that is out of bounds. *)
  exception Subscript

  (* Reads a reference. *)
  val ! : 'a ref -> 'a
  (* Stores a value in a reference. *)
  val := : 'a ref * 'a -> unit
  (* Appends two lists, in time proportional to the first. *)
  val @ : 'a list * 'a list -> 'a list
  (* Joins two strings. *)
  val ^ : string * string -> string
  (* Calls a function on each element, from left to right, for its effect. *)
  val app : ('a -> unit) -> 'a list -> unit
  (* Evaluates both sides and gives the left one. *)
  val before : 'a * unit -> 'a
  (* Rounds towards positive infinity. *)
  val ceil : real -> int
  (* The character with a code; raises `Chr` if there is none. *)
  val chr : int -> char
  (* Joins a list of strings. *)
  val concat : string list -> string
  (* Describes an exception for a person to read. *)
  val exnMessage : exn -> string
  (* The name of an exception's constructor. *)
  val exnName : exn -> string
  (* The characters of a string. *)
  val explode : string -> char list
  (* Rounds towards negative infinity. *)
  val floor : real -> int
  (* Combines elements from the left: `foldl f z [a, b]` is `f (b, f (a, z))`. *)
  val foldl : ('a * 'b -> 'b) -> 'b -> 'a list -> 'b
  (* Combines elements from the right: `foldr f z [a, b]` is `f (a, f (b, z))`. *)
  val foldr : ('a * 'b -> 'b) -> 'b -> 'a list -> 'b
  (* The value inside `SOME`, or the default for `NONE`. *)
  val getOpt : 'a option * 'a -> 'a
  (* The first element; raises `Empty` on `[]`. *)
  val hd : 'a list -> 'a
  (* Discards a value. *)
  val ignore : 'a -> unit
  (* The string made of these characters. *)
  val implode : char list -> string
  (* Whether an option holds a value. *)
  val isSome : 'a option -> bool
  (* The number of elements. *)
  val length : 'a list -> int
  (* Applies a function to each element and lists the results. *)
  val map : ('a -> 'b) -> 'a list -> 'b list
  (* Logical negation. *)
  val not : bool -> bool
  (* Whether a list is empty. *)
  val null : 'a list -> bool
  (* Composes functions: `(f o g) x` is `f (g x)`. *)
  val o : ('b -> 'c) * ('a -> 'b) -> 'a -> 'c
  (* The code of a character. *)
  val ord : char -> int
  (* Writes a string to standard output and flushes it. *)
  val print : string -> unit
  (* Converts an integer to a real. *)
  val real : int -> real
  (* Reverses a list. *)
  val rev : 'a list -> 'a list
  (* Rounds to the nearest integer, and to the even one on a tie. *)
  val round : real -> int
  (* The number of characters in a string. *)
  val size : string -> int
  (* The string of one character. *)
  val str : char -> string
  (* `substring (s, i, n)` is the `n` characters of `s` from index `i`. *)
  val substring : string * int * int -> string
  (* All but the first element; raises `Empty` on `[]`. *)
  val tl : 'a list -> 'a list
  (* Rounds towards zero. *)
  val trunc : real -> int
  (* Loads a source file. *)
  val use : string -> unit
  (* The value inside `SOME`; raises `Option` on `NONE`. *)
  val valOf : 'a option -> 'a
  (* The vector of a list's elements. *)
  val vector : 'a list -> 'a vector
end = _prim
