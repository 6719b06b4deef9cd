(* The values of the top level. The machine supplies the exceptions that it raises itself. *)

val ! = Primitive.dereference
val op := = Primitive.assign
val not = Primitive.not
val ignore = General.ignore
val op o = General.o
val op before = General.before
val exnName = Primitive.exnName
val exnMessage = General.exnMessage
val print = Primitive.print
val use = Primitive.use

val getOpt = Option.getOpt
val isSome = Option.isSome
val valOf = Option.valOf

val null = List.null
val hd = List.hd
val tl = List.tl
val length = List.length
val op @ = List.@
val rev = List.rev
val app = List.app
val map = List.map
val foldl = List.foldl
val foldr = List.foldr
val vector = Vector.fromList

val ord : char -> int = Primitive.cast
val chr = Primitive.chr
val str = Primitive.str
val size : string -> int = Primitive.length
val op ^ = Primitive.stringAppend
val concat = Primitive.concat
val implode = Primitive.implode
val explode = Primitive.explode
val substring = Primitive.substring

val real = Primitive.realFromInt
val floor = Rounding.floor
val ceil = Rounding.ceil
val round = Rounding.round
val trunc = Rounding.trunc
