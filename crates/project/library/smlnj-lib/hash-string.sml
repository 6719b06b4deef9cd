structure HashString :> sig
  (* A hash of a string, for use with hash tables. *)
  val hashString : string -> word
  val hashSubstring : substring -> word
end = _prim

structure FNVHash :> sig
  val hashString : string -> word
  val hashSubstring : substring -> word
  val hashByte : Word8.word * Word64.word -> Word64.word
  val hashChar : char * Word64.word -> Word64.word
  val offsetBasis : Word64.word
end = _prim
