(* Bytes: unsigned integers of 8 bits. *)
structure Word8 :> WORD = _prim
structure Word16 :> WORD = _prim
structure Word64 :> WORD where type word = BasisTypes.Word64.word = _prim
(* The largest unsigned integers. *)
structure LargeWord = Word64
structure SysWord = Word64
