signature BYTE = sig
  val byteToChar : Word8.word -> char
  val charToByte : char -> Word8.word
  (* The string with these character codes. *)
  val bytesToString : Word8Vector.vector -> string
  (* The character codes of a string. *)
  val stringToBytes : string -> Word8Vector.vector
  val unpackStringVec : Word8VectorSlice.slice -> string
  val unpackString : Word8ArraySlice.slice -> string
  val packString : Word8Array.array * int * substring -> unit
end

structure Byte :> BYTE = _prim
