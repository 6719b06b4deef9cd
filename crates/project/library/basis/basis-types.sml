(* Types that a signature needs before the structure that owns them can be declared: `INTEGER`
   mentions `IntInf.int`, and `IntInf` matches `INTEGER`. The vectors are here to admit equality,
   which `MONO_VECTOR` does not promise. Each prints under its substructure's name. *)
structure BasisTypes :> sig
  structure Int : sig type int = int end
  structure Word : sig type word = word end
  structure Real : sig type real = real end
  structure Char : sig type char = char end
  structure String : sig type string = string end
  structure IntInf : sig eqtype int end
  structure Word64 : sig eqtype word end
  structure BoolVector : sig eqtype vector end
  structure IntVector : sig eqtype vector end
  structure Int8Vector : sig eqtype vector end
  structure Int16Vector : sig eqtype vector end
  structure Int64Vector : sig eqtype vector end
  structure IntInfVector : sig eqtype vector end
  structure WordVector : sig eqtype vector end
  structure Word8Vector : sig eqtype vector end
  structure Word16Vector : sig eqtype vector end
  structure Word64Vector : sig eqtype vector end
end = _prim
