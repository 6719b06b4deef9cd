structure Lazy :> sig
  (* A computation that is run once, when `$` first matches it. *)
  datatype 'a susp = $ of 'a
end = _prim
