signature OPTION = sig
  datatype 'a option = NONE | SOME of 'a
  exception Option
  (* The value inside `SOME`, or the default for `NONE`. *)
  val getOpt : 'a option * 'a -> 'a
  (* Whether an option holds a value. *)
  val isSome : 'a option -> bool
  (* The value inside `SOME`; raises `Option` on `NONE`. *)
  val valOf : 'a option -> 'a
  (* `SOME` of the value if it passes the test. *)
  val filter : ('a -> bool) -> 'a -> 'a option
  (* Removes one layer of `SOME`. *)
  val join : 'a option option -> 'a option
  (* Calls a function on the value, if there is one. *)
  val app : ('a -> unit) -> 'a option -> unit
  (* Transforms the value, if there is one. *)
  val map : ('a -> 'b) -> 'a option -> 'b option
  (* Passes the value, if there is one, to a function that may fail. *)
  val mapPartial : ('a -> 'b option) -> 'a option -> 'b option
  val compose : ('a -> 'b) * ('c -> 'a option) -> 'c -> 'b option
  val composePartial : ('a -> 'b option) * ('c -> 'a option) -> 'c -> 'b option
end

structure Option :> sig
  include OPTION where type 'a option = 'a option
  val isNone : 'a option -> bool
  val fold : ('a * 'b -> 'b) -> 'b -> 'a option -> 'b
end = _prim
