signature UREF = sig
  type 'a uref
  (* A new reference that can be merged with others. *)
  val uRef : 'a -> 'a uref
  val !! : 'a uref -> 'a
  val update : 'a uref * 'a -> unit
  val equal : 'a uref * 'a uref -> bool
  val link : 'a uref * 'a uref -> bool
  val union : 'a uref * 'a uref -> bool
  val unify : ('a * 'a -> 'a) -> 'a uref * 'a uref -> bool
end

structure URef :> UREF = _prim
structure SimpleURef :> UREF = _prim
