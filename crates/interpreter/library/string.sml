structure String = struct
  val maxSize = 0x7FFFFFFF
  val size = size
  val sub = Primitive.stringSub
  val str = str
  val op ^ = op ^
  val concat = concat
  val implode = implode
  val explode = explode
  val substring = substring
  fun extract (s, start, SOME count) = substring (s, start, count)
    | extract (s, start, NONE) =
        if start < 0 then raise Subscript else substring (s, start, size s - start)
  fun concatWith _ [] = ""
    | concatWith between (s :: rest) =
        concat (s :: List.foldr (fn (next, after) => between :: next :: after) [] rest)
  fun concatWithMap between f xs = concatWith between (List.map f xs)
  fun implodeRev cs = implode (List.rev cs)
  fun rev s = implodeRev (explode s)
  fun map f s = implode (List.map f (explode s))
  fun translate f s = concat (List.map f (explode s))
  fun fields isBetween s =
    let
      fun split (start, i) =
        if i = size s then [substring (s, start, i - start)]
        else if isBetween (sub (s, i)) then substring (s, start, i - start) :: split (i + 1, i + 1)
        else split (start, i + 1)
    in split (0, 0) end
  fun tokens isBetween s = List.filter (fn field => size field > 0) (fields isBetween s)

  (* Whether `part` stands in `s` from `start`, where there is room for it. *)
  fun standsAt (part, s, start) =
    let fun from i = i = size part orelse sub (part, i) = sub (s, start + i) andalso from (i + 1)
    in from 0 end
  fun isPrefix part s = size part <= size s andalso standsAt (part, s, 0)
  fun isSuffix part s = size part <= size s andalso standsAt (part, s, size s - size part)
  fun isSubstring part s =
    let fun from i = i + size part <= size s andalso (standsAt (part, s, i) orelse from (i + 1))
    in from 0 end
  fun compare (a : string, b) = if a < b then LESS else if a = b then EQUAL else GREATER
  fun collate compare (a, b) = List.collate compare (explode a, explode b)

  fun toString s = translate Char.toString s
  fun toCString s = translate Char.toCString s
  fun scan getc source = Escapes.scanString getc source
  fun fromString s = StringCvt.scanString scan s
  fun fromCString s = StringCvt.scanString Escapes.scanCString s

  val op < : string * string -> bool = op <
  val op <= : string * string -> bool = op <=
  val op > : string * string -> bool = op >
  val op >= : string * string -> bool = op >=
end
