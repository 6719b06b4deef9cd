structure Int8 :> INTEGER = _prim
structure Int16 :> INTEGER = _prim
structure Int64 :> INTEGER = _prim
