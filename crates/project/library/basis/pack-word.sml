signature PACK_WORD = sig
  val bytesPerElem : int
  val isBigEndian : bool
  val subVec : Word8Vector.vector * int -> LargeWord.word
  val subVecX : Word8Vector.vector * int -> LargeWord.word
  val subArr : Word8Array.array * int -> LargeWord.word
  val subArrX : Word8Array.array * int -> LargeWord.word
  val update : Word8Array.array * int * LargeWord.word -> unit
end

structure PackWord8Big :> PACK_WORD = _prim
structure PackWord8Little :> PACK_WORD = _prim
structure PackWord16Big :> PACK_WORD = _prim
structure PackWord16Little :> PACK_WORD = _prim
structure PackWord32Big :> PACK_WORD = _prim
structure PackWord32Little :> PACK_WORD = _prim
structure PackWord64Big :> PACK_WORD = _prim
structure PackWord64Little :> PACK_WORD = _prim
