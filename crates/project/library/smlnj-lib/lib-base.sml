signature LIB_BASE = sig
  exception NotFound
  exception Impossible of string
  exception Unimplemented of string
  val failure : {func : string, module : string, msg : string} -> 'a
end

structure LibBase :> LIB_BASE = _prim
