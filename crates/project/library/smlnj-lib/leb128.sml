signature LEB128 = sig
  type ('a, 'source) decoder = (Word8.word, 'source) StringCvt.reader -> ('a, 'source) StringCvt.reader
  type ('a, 'sink) encoder = ('sink * Word8.word -> 'sink) -> 'sink * 'a -> 'sink
  val decodeInt : (int, 'source) decoder
  val encodeInt : (int, 'sink) encoder
  val sizeOfInt : int -> int
  val intToBytes : int -> Word8Vector.vector
  val decodeNativeInt : (NativeInt.int, 'source) decoder
  val encodeNativeInt : (NativeInt.int, 'sink) encoder
  val sizeOfNativeInt : NativeInt.int -> int
  val nativeIntToBytes : NativeInt.int -> Word8Vector.vector
  val decodeInt64 : (Int64.int, 'source) decoder
  val encodeInt64 : (Int64.int, 'sink) encoder
  val sizeOfInt64 : Int64.int -> int
  val int64ToBytes : Int64.int -> Word8Vector.vector
  val decodeIntInf : (IntInf.int, 'source) decoder
  val encodeIntInf : (IntInf.int, 'sink) encoder
  val sizeOfIntInf : IntInf.int -> int
  val intInfToBytes : IntInf.int -> Word8Vector.vector
  val decodeUIntInf : (IntInf.int, 'source) decoder
  val encodeUIntInf : (IntInf.int, 'sink) encoder
  val sizeOfUIntInf : IntInf.int -> int
  val uIntInfToBytes : IntInf.int -> Word8Vector.vector
  val decodeWord : (word, 'source) decoder
  val encodeWord : (word, 'sink) encoder
  val sizeOfWord : word -> int
  val wordToBytes : word -> Word8Vector.vector
  val decodeNativeWord : (NativeWord.word, 'source) decoder
  val encodeNativeWord : (NativeWord.word, 'sink) encoder
  val sizeOfNativeWord : NativeWord.word -> int
  val nativeWordToBytes : NativeWord.word -> Word8Vector.vector
  val decodeWord64 : (Word64.word, 'source) decoder
  val encodeWord64 : (Word64.word, 'sink) encoder
  val sizeOfWord64 : Word64.word -> int
  val word64ToBytes : Word64.word -> Word8Vector.vector
end

structure LEB128 :> LEB128 = _prim
