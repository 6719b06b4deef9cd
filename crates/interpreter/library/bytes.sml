structure CharVector = struct
  structure Generic = VectorFn (ByteSequence)
  open Generic
  val fromList = implode
end
structure CharVectorSlice = VectorSliceFn (ByteSequence)
structure CharArray = ArrayFn (ByteSequence)
structure CharArraySlice = ArraySliceFn (ByteSequence)

structure Word8Vector = CharVector
structure Word8VectorSlice = CharVectorSlice
structure Word8Array = CharArray
structure Word8ArraySlice = CharArraySlice

structure Byte = struct
  val byteToChar = Primitive.cast
  val charToByte = Primitive.cast
  val bytesToString = Primitive.cast
  val stringToBytes = Primitive.cast
  val unpackStringVec = CharVectorSlice.vector
  val unpackString = CharArraySlice.vector
  fun packString (array, at, part) = CharArraySlice.copyVec {src = part, dst = array, di = at}
end

structure Text = struct
  structure Char = Char and String = String and Substring = Substring
  structure CharVector = CharVector and CharVectorSlice = CharVectorSlice
  structure CharArray = CharArray and CharArraySlice = CharArraySlice
end
