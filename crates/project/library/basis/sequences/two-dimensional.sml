structure BoolArray2 :> MONO_ARRAY2
  where type elem = bool where type vector = BoolVector.vector = _prim
structure CharArray2 :> MONO_ARRAY2
  where type elem = char where type vector = string = _prim
structure WideCharArray2 :> MONO_ARRAY2
  where type elem = WideChar.char where type vector = WideString.string = _prim
structure IntArray2 :> MONO_ARRAY2
  where type elem = int where type vector = IntVector.vector = _prim
structure Int32Array2 = IntArray2
structure Int8Array2 :> MONO_ARRAY2
  where type elem = Int8.int where type vector = Int8Vector.vector = _prim
structure Int16Array2 :> MONO_ARRAY2
  where type elem = Int16.int where type vector = Int16Vector.vector = _prim
structure Int64Array2 :> MONO_ARRAY2
  where type elem = Int64.int where type vector = Int64Vector.vector = _prim
structure IntInfArray2 :> MONO_ARRAY2
  where type elem = IntInf.int where type vector = IntInfVector.vector = _prim
structure LargeIntArray2 = IntInfArray2
structure WordArray2 :> MONO_ARRAY2
  where type elem = word where type vector = WordVector.vector = _prim
structure Word32Array2 = WordArray2
structure Word8Array2 :> MONO_ARRAY2
  where type elem = Word8.word where type vector = Word8Vector.vector = _prim
structure Word16Array2 :> MONO_ARRAY2
  where type elem = Word16.word where type vector = Word16Vector.vector = _prim
structure Word64Array2 :> MONO_ARRAY2
  where type elem = Word64.word where type vector = Word64Vector.vector = _prim
structure LargeWordArray2 = Word64Array2
structure RealArray2 :> MONO_ARRAY2
  where type elem = real where type vector = RealVector.vector = _prim
structure Real64Array2 = RealArray2
structure LargeRealArray2 = RealArray2
structure Real32Array2 :> MONO_ARRAY2
  where type elem = Real32.real where type vector = Real32Vector.vector = _prim
