signature ATOM = sig
  type atom
  (* The one atom for a string, which can then be compared in constant time. *)
  val atom : string -> atom
  val atom' : substring -> atom
  val toString : atom -> string
  val hash : atom -> word
  val same : atom * atom -> bool
  val sameAtom : atom * atom -> bool
  (* A fast order that is not alphabetical. *)
  val compare : atom * atom -> order
  (* Orders atoms as their strings. *)
  val lexCompare : atom * atom -> order
end

structure Atom :> ATOM = _prim
