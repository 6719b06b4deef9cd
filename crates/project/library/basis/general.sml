signature GENERAL = sig
  (* The type whose only value is `()`, for results that carry no information. *)
  eqtype unit
  (* The type of exceptions. Each `exception` declaration adds a constructor to it. *)
  type exn
  (* Raised when the pattern of a `val` does not fit its value. *)
  exception Bind
  (* Raised when no rule of a `case`, `fn` or `fun` fits. *)
  exception Match
  (* Raised for a character code that is out of range. *)
  exception Chr
  (* Raised on division by zero. *)
  exception Div
  (* Raised when a mathematical function is undefined for its argument. *)
  exception Domain
  (* A general failure, with a message. *)
  exception Fail of string
  (* Raised when a result does not fit its integer type. *)
  exception Overflow
  (* Raised for a negative or excessive length. *)
  exception Size
  (* Raised when two substrings cannot be joined into one. *)
  exception Span
  (* Raised for an index that is out of bounds. *)
  exception Subscript
  (* The outcome of a comparison. *)
  datatype order =
      LESS (* The first comes before the second. *)
    | EQUAL (* Neither comes before the other. *)
    | GREATER (* The first comes after the second. *)
  (* The name of an exception's constructor.
     Example: `exnName (Fail "no")` is `"Fail"`. *)
  val exnName : exn -> string
  (* Describes an exception for a person to read. *)
  val exnMessage : exn -> string
  (* Reads a reference.
     Example: `!(ref 3)` is `3`. *)
  val ! : 'a ref -> 'a
  (* Stores a value in a reference.
     Example: `let val r = ref 1 in r := 2; !r end` is `2`. *)
  val := : 'a ref * 'a -> unit
  (* Composes functions: `(f o g) x` is `f (g x)`.
     Example: `(size o Int.toString) 100` is `3`. *)
  val o : ('b -> 'c) * ('a -> 'b) -> 'a -> 'c
  (* Evaluates both sides and gives the left one.
     Example: `1 before print ""` is `1`. *)
  val before : 'a * unit -> 'a
  (* Discards a value. *)
  val ignore : 'a -> unit
end

(* The basic types, exceptions and operators, all of which the top level has too. *)
structure General :> GENERAL
  where type unit = unit where type exn = exn where type order = order = _prim
