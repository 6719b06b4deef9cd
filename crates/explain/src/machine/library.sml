(* The library functions that evaluation can run. Each stands in for the bundled library's function
   of the same name, and a reader who steps into a call sees these clauses, so they are the plainest
   that have the right result and order of effects. What they use and do not define is a primitive. *)

fun not true = false
  | not false = true
fun ignore _ = ()
fun (f o g) x = f (g x)
fun x before () = x

structure General = struct
  val ! = !
  val op := = op :=
  val op o = op o
  val op before = op before
  val ignore = ignore
  val exnName = exnName
end

structure Bool = struct
  val not = not
  fun toString true = "true"
    | toString false = "false"
end

structure Option = struct
  fun getOpt (SOME x, _) = x
    | getOpt (NONE, default) = default
  fun isSome (SOME _) = true
    | isSome NONE = false
  fun valOf (SOME x) = x
    | valOf NONE = raise Option
  fun filter keep x = if keep x then SOME x else NONE
  fun join (SOME inner) = inner
    | join NONE = NONE
  fun app f (SOME x) = f x
    | app _ NONE = ()
  fun map f (SOME x) = SOME (f x)
    | map _ NONE = NONE
  fun mapPartial f (SOME x) = f x
    | mapPartial _ NONE = NONE
  fun compose (f, g) x = map f (g x)
  fun composePartial (f, g) x = mapPartial f (g x)
end

structure List = struct
  fun null [] = true
    | null (_ :: _) = false
  fun hd (x :: _) = x
    | hd [] = raise Empty
  fun tl (_ :: xs) = xs
    | tl [] = raise Empty
  fun last [x] = x
    | last (_ :: xs) = last xs
    | last [] = raise Empty
  fun getItem (x :: xs) = SOME (x, xs)
    | getItem [] = NONE
  fun length [] = 0
    | length (_ :: xs) = 1 + length xs
  fun [] @ ys = ys
    | (x :: xs) @ ys = x :: xs @ ys
  fun revAppend ([], ys) = ys
    | revAppend (x :: xs, ys) = revAppend (xs, x :: ys)
  fun rev xs = revAppend (xs, [])
  fun concat [] = []
    | concat (xs :: rest) = xs @ concat rest
  fun nth (x :: _, 0) = x
    | nth (_ :: xs, n) = nth (xs, n - 1)
    | nth ([], _) = raise Subscript
  fun take (_, 0) = []
    | take (x :: xs, n) = x :: take (xs, n - 1)
    | take ([], _) = raise Subscript
  fun drop (xs, 0) = xs
    | drop (_ :: xs, n) = drop (xs, n - 1)
    | drop ([], _) = raise Subscript
  fun app _ [] = ()
    | app f (x :: xs) = (f x; app f xs)
  fun map _ [] = []
    | map f (x :: xs) = f x :: map f xs
  fun mapPartial _ [] = []
    | mapPartial f (x :: xs) =
        case f x of SOME y => y :: mapPartial f xs | NONE => mapPartial f xs
  fun find _ [] = NONE
    | find wanted (x :: xs) = if wanted x then SOME x else find wanted xs
  fun filter _ [] = []
    | filter keep (x :: xs) = if keep x then x :: filter keep xs else filter keep xs
  fun partition _ [] = ([], [])
    | partition keep (x :: xs) =
        case (keep x, partition keep xs) of
          (true, (yes, no)) => (x :: yes, no)
        | (false, (yes, no)) => (yes, x :: no)
  fun foldl _ result [] = result
    | foldl f result (x :: xs) = foldl f (f (x, result)) xs
  fun foldr _ result [] = result
    | foldr f result (x :: xs) = f (x, foldr f result xs)
  fun exists _ [] = false
    | exists holds (x :: xs) = holds x orelse exists holds xs
  fun all _ [] = true
    | all holds (x :: xs) = holds x andalso all holds xs
  fun tabulate (count, f) =
    let fun from i = if i = count then [] else f i :: from (i + 1)
    in if count < 0 then raise Size else from 0 end
  fun collate _ ([], []) = EQUAL
    | collate _ ([], _) = LESS
    | collate _ (_, []) = GREATER
    | collate compare (x :: xs, y :: ys) =
        case compare (x, y) of EQUAL => collate compare (xs, ys) | unequal => unequal
end

structure ListPair = struct
  fun zip (x :: xs, y :: ys) = (x, y) :: zip (xs, ys)
    | zip _ = []
  fun unzip [] = ([], [])
    | unzip ((x, y) :: rest) = let val (xs, ys) = unzip rest in (x :: xs, y :: ys) end
end

structure Char = struct
  val ord = ord
  val chr = chr
  fun isDigit c = #"0" <= c andalso c <= #"9"
  fun isLower c = #"a" <= c andalso c <= #"z"
  fun isUpper c = #"A" <= c andalso c <= #"Z"
  fun isAlpha c = isLower c orelse isUpper c
  fun isAlphaNum c = isAlpha c orelse isDigit c
  fun isSpace c = c = #" " orelse #"\t" <= c andalso c <= #"\r"
  fun isPunct c = #"!" <= c andalso c <= #"~" andalso not (isAlphaNum c)
  fun toUpper c = if isLower c then chr (ord c - 32) else c
  fun toLower c = if isUpper c then chr (ord c + 32) else c
  fun compare (a : char, b) = if a < b then LESS else if a > b then GREATER else EQUAL
end

structure String = struct
  val size = size
  val str = str
  val op ^ = op ^
  fun concat [] = ""
    | concat (s :: rest) = s ^ concat rest
  fun concatWith _ [] = ""
    | concatWith _ [s] = s
    | concatWith between (s :: rest) = s ^ between ^ concatWith between rest
  fun implode [] = ""
    | implode (c :: cs) = str c ^ implode cs
  fun explode s = List.tabulate (size s, fn i => String.sub (s, i))
  fun substring (s, start, count) =
    if start < 0 orelse count < 0 orelse start + count > size s then raise Subscript
    else implode (List.tabulate (count, fn i => String.sub (s, start + i)))
  fun extract (s, start, SOME count) = substring (s, start, count)
    | extract (s, start, NONE) = substring (s, start, size s - start)
  fun map f s = implode (List.map f (explode s))
  fun translate f s = concat (List.map f (explode s))
  fun fields isBetween s =
    let
      fun split (field, []) = [field]
        | split (field, c :: cs) =
            if isBetween c then field :: split ("", cs) else split (field ^ str c, cs)
    in split ("", explode s) end
  fun tokens isBetween s = List.filter (fn field => field <> "") (fields isBetween s)
  fun isPrefix part s = size part <= size s andalso substring (s, 0, size part) = part
  fun isSuffix part s = size part <= size s andalso extract (s, size s - size part, NONE) = part
  fun isSubstring part s =
    isPrefix part s orelse s <> "" andalso isSubstring part (extract (s, 1, NONE))
  fun compare (a : string, b) = if a < b then LESS else if a > b then GREATER else EQUAL
  fun collate compare (a, b) = List.collate compare (explode a, explode b)
  val op < : string * string -> bool = op <
  val op <= : string * string -> bool = op <=
  val op > : string * string -> bool = op >
  val op >= : string * string -> bool = op >=
end

structure Int = struct
  fun compare (a : int, b) = if a < b then LESS else if a > b then GREATER else EQUAL
  fun min (a : int, b) = if a < b then a else b
  fun max (a : int, b) = if a < b then b else a
  fun sign n = if n < 0 then ~1 else if n > 0 then 1 else 0
  fun sameSign (a, b) = sign a = sign b
  fun quot (a, b) = sign a * sign b * (abs a div abs b)
  fun rem (a, b) = a - b * quot (a, b)
  fun toString n =
    if n < 0 then "~" ^ toString (~n)
    else (if n < 10 then "" else toString (n div 10)) ^ str (chr (ord #"0" + n mod 10))
  fun fromString s =
    let
      fun digits (n, c :: cs) =
            if Char.isDigit c then digits (10 * n + ord c - ord #"0", cs) else n
        | digits (n, []) = n
      fun unsigned (cs as c :: _) = if Char.isDigit c then SOME (digits (0, cs)) else NONE
        | unsigned [] = NONE
      fun signed (#"+" :: cs) = unsigned cs
        | signed (#"~" :: cs) = Option.map ~ (unsigned cs)
        | signed (#"-" :: cs) = Option.map ~ (unsigned cs)
        | signed (c :: cs) = if Char.isSpace c then signed cs else unsigned (c :: cs)
        | signed [] = NONE
    in signed (String.explode s) end
  val abs : int -> int = abs
  val ~ : int -> int = ~
  val op + : int * int -> int = op +
  val op - : int * int -> int = op -
  val op * : int * int -> int = op *
  val op div : int * int -> int = op div
  val op mod : int * int -> int = op mod
  val op < : int * int -> bool = op <
  val op <= : int * int -> bool = op <=
  val op > : int * int -> bool = op >
  val op >= : int * int -> bool = op >=
end

structure Real = struct
  val fromInt = real
  val floor = floor
  val ceil = ceil
  val round = round
  val trunc = trunc
  val abs : real -> real = abs
  fun min (a : real, b) = if a < b then a else b
  fun max (a : real, b) = if a < b then b else a
  fun compare (a : real, b) = if a < b then LESS else if a > b then GREATER else EQUAL
  fun == (a : real, b) = a <= b andalso b <= a
end

structure Math = struct
  val pi = 3.141592653589793
  val e = 2.718281828459045
end

structure TextIO = struct
  val print = print
end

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
val concat = String.concat
val implode = String.implode
val explode = String.explode
val substring = String.substring
