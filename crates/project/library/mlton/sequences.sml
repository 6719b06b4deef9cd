signature MLTON_ARRAY = sig
  val unfoldi : int * 'state * (int * 'state -> 'a * 'state) -> 'a array * 'state
end

signature MLTON_VECTOR = sig
  val unfoldi : int * 'state * (int * 'state -> 'a * 'state) -> 'a vector * 'state
  val create : int -> {sub : int -> 'a, update : int * 'a -> unit, done : unit -> 'a vector}
end

signature MLTON_MONO_ARRAY = sig
  type elem
  type t
  val toPoly : t -> elem array
  val fromPoly : elem array -> t
end

signature MLTON_MONO_VECTOR = sig
  type elem
  type t
  val toPoly : t -> elem vector
  val fromPoly : elem vector -> t
end
