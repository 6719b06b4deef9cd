signature OPTION = sig
  (* A value that may be absent. *)
  datatype 'a option =
      NONE (* No value. *)
    | SOME of 'a (* A value that is present. A pattern such as `SOME x` takes it out again. *)
  (* Raised by `valOf NONE`. *)
  exception Option
  (* The value inside `SOME`, or the default for `NONE`.
     Example: `getOpt (NONE, 0)` is `0`. *)
  val getOpt : 'a option * 'a -> 'a
  (* Whether an option holds a value.
     Example: `isSome (SOME 1)` is `true`. *)
  val isSome : 'a option -> bool
  (* The value inside `SOME`; raises `Option` on `NONE`.
     Example: `valOf (SOME 1)` is `1`. *)
  val valOf : 'a option -> 'a
  (* `SOME` of the value if it passes the test. *)
  val filter : ('a -> bool) -> 'a -> 'a option
  (* Removes one layer of `SOME`. *)
  val join : 'a option option -> 'a option
  (* Calls a function on the value, if there is one. *)
  val app : ('a -> unit) -> 'a option -> unit
  (* Transforms the value, if there is one.
     Example: `Option.map size (SOME "ab")` is `SOME 2`. *)
  val map : ('a -> 'b) -> 'a option -> 'b option
  (* Passes the value, if there is one, to a function that may fail.
     Example: `Option.mapPartial Int.fromString (SOME "x")` is `NONE`. *)
  val mapPartial : ('a -> 'b option) -> 'a option -> 'b option
  (* `compose (f, g) x` is `map f (g x)`. *)
  val compose : ('a -> 'b) * ('c -> 'a option) -> 'c -> 'b option
  (* `composePartial (f, g) x` is `mapPartial f (g x)`. *)
  val composePartial : ('a -> 'b option) * ('c -> 'a option) -> 'c -> 'b option
end

(* Functions on values that may be absent. *)
structure Option :> sig
  include OPTION where type 'a option = 'a option
  (* Whether an option is `NONE`. *)
  val isNone : 'a option -> bool
  (* `fold f z (SOME x)` is `f (x, z)`, and `fold f z NONE` is `z`. *)
  val fold : ('a * 'b -> 'b) -> 'b -> 'a option -> 'b
end = _prim
