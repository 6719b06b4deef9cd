signature PACK_REAL = sig
  type real
  val bytesPerElem : int
  val isBigEndian : bool
  val toBytes : real -> Word8Vector.vector
  val fromBytes : Word8Vector.vector -> real
  val subVec : Word8Vector.vector * int -> real
  val subArr : Word8Array.array * int -> real
  val update : Word8Array.array * int * real -> unit
end

structure PackRealBig :> PACK_REAL where type real = real = _prim
structure PackReal64Big = PackRealBig
structure PackReal32Big :> PACK_REAL where type real = Real32.real = _prim
structure PackRealLittle :> PACK_REAL where type real = real = _prim
structure PackReal64Little = PackRealLittle
structure PackReal32Little :> PACK_REAL where type real = Real32.real = _prim
