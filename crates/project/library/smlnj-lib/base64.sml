signature BASE64 = sig
  exception Incomplete
  exception Invalid of int * char
  val encode : Word8Vector.vector -> string
  val encodeSlice : Word8VectorSlice.slice -> string
  val decode : string -> Word8Vector.vector
  val decodeStrict : string -> Word8Vector.vector
  val decodeSlice : substring -> Word8Vector.vector
  val decodeSliceStrict : substring -> Word8Vector.vector
  val isBase64 : char -> bool
end

structure Base64 :> BASE64 = _prim
