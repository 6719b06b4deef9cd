structure HashArray :> sig
  type 'a hash
  (* A new table with string keys, given a size hint. *)
  val hash : int -> 'a hash
  val sub : 'a hash * string -> 'a option
  val update : 'a hash * string * 'a -> unit
  val delete : 'a hash * string -> unit
  val fold : (string * 'a * 'b -> 'b) -> 'b -> 'a hash -> 'b
end = _prim
