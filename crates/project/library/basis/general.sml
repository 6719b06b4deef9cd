signature GENERAL = sig
  eqtype unit
  type exn
  exception Bind
  exception Match
  exception Chr
  exception Div
  exception Domain
  exception Fail of string
  exception Overflow
  exception Size
  exception Span
  exception Subscript
  datatype order = LESS | EQUAL | GREATER
  (* The name of an exception's constructor. *)
  val exnName : exn -> string
  (* Describes an exception for a person to read. *)
  val exnMessage : exn -> string
  val ! : 'a ref -> 'a
  val := : 'a ref * 'a -> unit
  val o : ('b -> 'c) * ('a -> 'b) -> 'a -> 'c
  val before : 'a * unit -> 'a
  val ignore : 'a -> unit
end

structure General :> GENERAL
  where type unit = unit where type exn = exn where type order = order = _prim
