(* The names that need no qualifier, less the types and operators built into the checker. *)
structure TopLevel :> sig
  (* A value that may be absent. *)
  datatype 'a option =
      NONE (* No value. *)
    | SOME of 'a (* A value that is present. A pattern such as `SOME x` takes it out again. *)
  (* The outcome of a comparison. *)
  datatype order =
      LESS (* The first comes before the second. *)
    | EQUAL (* Neither comes before the other. *)
    | GREATER (* The first comes after the second. *)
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

  (* Reads a reference.
     Example: `!(ref 3)` is `3`. *)
  val ! : 'a ref -> 'a
  (* Stores a value in a reference.
     Example: `let val r = ref 1 in r := 2; !r end` is `2`. *)
  val := : 'a ref * 'a -> unit
  (* Appends two lists, in time proportional to the first.
     Example: `[1, 2] @ [3]` is `[1, 2, 3]`. *)
  val @ : 'a list * 'a list -> 'a list
  (* Joins two strings; raises `Size` if the result is too long.
     Example: `"ab" ^ "c"` is `"abc"`. *)
  val ^ : string * string -> string
  (* Calls a function on each element, from left to right, for its effect. *)
  val app : ('a -> unit) -> 'a list -> unit
  (* Evaluates both sides and gives the left one.
     Example: `1 before print ""` is `1`. *)
  val before : 'a * unit -> 'a
  (* Rounds towards positive infinity; raises `Overflow` if the result does not fit, and `Domain`
     on NaN.
     Example: `ceil 2.1` is `3`. *)
  val ceil : real -> int
  (* The character with a code; raises `Chr` if there is none.
     Example: `chr 97` is `#"a"`. *)
  val chr : int -> char
  (* Joins a list of strings; raises `Size` if the result is too long.
     Example: `concat ["a", "b", "c"]` is `"abc"`. *)
  val concat : string list -> string
  (* Describes an exception for a person to read. *)
  val exnMessage : exn -> string
  (* The name of an exception's constructor.
     Example: `exnName (Fail "no")` is `"Fail"`. *)
  val exnName : exn -> string
  (* The characters of a string.
     Example: `explode "hi"` is `[#"h", #"i"]`. *)
  val explode : string -> char list
  (* Rounds towards negative infinity; raises `Overflow` if the result does not fit, and `Domain`
     on NaN.
     Example: `floor ~2.5` is `~3`. *)
  val floor : real -> int
  (* Combines elements from the left: `foldl f z [a, b]` is `f (b, f (a, z))`.
     Example: `foldl op :: [] [1, 2, 3]` is `[3, 2, 1]`. *)
  val foldl : ('a * 'b -> 'b) -> 'b -> 'a list -> 'b
  (* Combines elements from the right: `foldr f z [a, b]` is `f (a, f (b, z))`.
     Example: `foldr op :: [] [1, 2, 3]` is `[1, 2, 3]`. *)
  val foldr : ('a * 'b -> 'b) -> 'b -> 'a list -> 'b
  (* The value inside `SOME`, or the default for `NONE`.
     Example: `getOpt (NONE, 0)` is `0`. *)
  val getOpt : 'a option * 'a -> 'a
  (* The first element; raises `Empty` on `[]`.
     Example: `hd [1, 2, 3]` is `1`. *)
  val hd : 'a list -> 'a
  (* Discards a value. *)
  val ignore : 'a -> unit
  (* The string made of these characters; raises `Size` if there are too many.
     Example: `implode [#"h", #"i"]` is `"hi"`. *)
  val implode : char list -> string
  (* Whether an option holds a value.
     Example: `isSome (SOME 1)` is `true`. *)
  val isSome : 'a option -> bool
  (* The number of elements.
     Example: `length [7, 8]` is `2`. *)
  val length : 'a list -> int
  (* Applies a function to each element and lists the results.
     Example: `map (fn n => n + 1) [1, 2]` is `[2, 3]`. *)
  val map : ('a -> 'b) -> 'a list -> 'b list
  (* Logical negation.
     Example: `not true` is `false`. *)
  val not : bool -> bool
  (* Whether a list is empty.
     Example: `null [1]` is `false`. *)
  val null : 'a list -> bool
  (* Composes functions: `(f o g) x` is `f (g x)`.
     Example: `(size o Int.toString) 100` is `3`. *)
  val o : ('b -> 'c) * ('a -> 'b) -> 'a -> 'c
  (* The code of a character.
     Example: `ord #"a"` is `97`. *)
  val ord : char -> int
  (* Writes a string to standard output and flushes it; raises `IO.Io` on failure. *)
  val print : string -> unit
  (* Converts an integer to a real.
     Example: `real 3` is `3.0`. *)
  val real : int -> real
  (* Reverses a list.
     Example: `rev [1, 2, 3]` is `[3, 2, 1]`. *)
  val rev : 'a list -> 'a list
  (* Rounds to the nearest integer, and to the even one on a tie; raises `Overflow` if the result
     does not fit, and `Domain` on NaN.
     Example: `round 2.5` is `2`. *)
  val round : real -> int
  (* The number of characters in a string.
     Example: `size "abc"` is `3`. *)
  val size : string -> int
  (* The string of one character.
     Example: `str #"a"` is `"a"`. *)
  val str : char -> string
  (* `substring (s, i, n)` is the `n` characters of `s` from index `i`; raises `Subscript` if `s`
     does not have them.
     Example: `substring ("hello", 1, 3)` is `"ell"`. *)
  val substring : string * int * int -> string
  (* All but the first element; raises `Empty` on `[]`.
     Example: `tl [1, 2, 3]` is `[2, 3]`. *)
  val tl : 'a list -> 'a list
  (* Rounds towards zero; raises `Overflow` if the result does not fit, and `Domain` on NaN.
     Example: `trunc ~2.9` is `~2`. *)
  val trunc : real -> int
  (* Loads a source file. *)
  val use : string -> unit
  (* The value inside `SOME`; raises `Option` on `NONE`.
     Example: `valOf (SOME 1)` is `1`. *)
  val valOf : 'a option -> 'a
  (* The vector of a list's elements; raises `Size` if there are too many. *)
  val vector : 'a list -> 'a vector
end = _prim
