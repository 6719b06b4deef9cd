signature PROP_LIST = sig
  type holder
  val newHolder : unit -> holder
  val clearHolder : holder -> unit
  val hasProps : holder -> bool
  val sameHolder : holder * holder -> bool
  val newFlag : ('a -> holder) -> {getFn : 'a -> bool, setFn : 'a * bool -> unit}
  val newProp :
    ('a -> holder) * ('a -> 'b)
    -> {clrFn : 'a -> unit, getFn : 'a -> 'b, peekFn : 'a -> 'b option, setFn : 'a * 'b -> unit}
end

structure PropList :> PROP_LIST = _prim
