signature BYTE = sig
  (* The character with this code. *)
  val byteToChar : Word8.word -> char
  (* The code of a character, as a byte. *)
  val charToByte : char -> Word8.word
  (* The string with these character codes. *)
  val bytesToString : Word8Vector.vector -> string
  (* The character codes of a string. *)
  val stringToBytes : string -> Word8Vector.vector
  (* The string whose character codes are in a slice of a vector. *)
  val unpackStringVec : Word8VectorSlice.slice -> string
  (* The string whose character codes are in a slice of an array. *)
  val unpackString : Word8ArraySlice.slice -> string
  (* Stores the codes of a substring in an array from an index on; raises `Subscript` if they do
     not fit. *)
  val packString : Word8Array.array * int * substring -> unit
end

(* Conversions between bytes and characters. *)
structure Byte :> BYTE = _prim
