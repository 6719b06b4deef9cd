(* Each `val` with a constant for its pattern is a test. Poly/ML runs this file too. *)

val log : int list ref = ref []
fun note n = (log := n :: !log; n)
fun logged () = rev (!log) before log := []

(* Order of evaluation. *)
val {a = 2, b = 1} = {b = note 1, a = note 2}
val [1, 2] = logged ()
val [1, 2, 3] = [note 1, note 2] @ (fn x => [x]) (note 3)
val [1, 2, 3] = logged ()
val 3 = (note 0; fn x => (note 9; fn y => x + y)) (note 1) (note 2)
val [0, 1, 9, 2] = logged ()
val (1, 2) = let val r = ref 1 in case r of ref old => (r := 2; (old, !r)) end
val false = 1 > 2 andalso note 1 = 1
val true = 1 < 2 orelse note 1 = 1
val [] = logged ()

(* Integers. *)
val (~4, 1, ~4, ~1, 3, ~1) = (~7 div 2, ~7 mod 2, 7 div ~2, 7 mod ~2, ~7 div ~2, Int.rem (~7, 2))
val most = 4611686018427387903
val least = ~4611686018427387904
fun overflows f = (f () : int; false) handle Overflow => true
val true = List.all overflows
  [ fn () => most + 1, fn () => least - 1, fn () => most * 2, fn () => ~ least, fn () => abs least
  , fn () => least div ~1, fn () => most - least, fn () => floor 1E30 ]
val ~1 = most + least
val true = (1 div 0 = 0) handle Div => true
val "4611686018427387904" = IntInf.toString (Int.toLarge most + 1)
val true = IntInf.pow (2, 100) - IntInf.pow (2, 100) + 1 = 1
val 1 = case IntInf.pow (10, 20) of 100000000000000000000 => 1 | _ => 0
val (0w1, 0wxFFFFFFFF) = (0w255 + 0w2 : Word8.word, 0w0 - 0w1 : Word32.word)
val (false, false, true) = let val nan = 0.0 / 0.0 in (nan <= 1.0, nan >= 1.0, 1.0 <= 1.0) end
val (true, false, true) = ("a" < "ab", "b" <= "a", #"b" >= #"a")

(* Functions. *)
fun curried (a, b) c (d, e, f) = [a, b, c, d, e, f]
val partial = curried (1, 2) 3
val [1, 2, 3, 4, 5, 6] = partial (4, 5, 6)
val [1, 2, 3, 7, 8, 9] = let val rest = (7, 8, 9) in curried (1, 2) 3 rest end
fun rotate (0, a, b, c) = [a, b, c] | rotate (n, a, b, c) = rotate (n - 1, c, a, b)
val [2, 3, 1] = rotate (5, 1, 2, 3)
val [true, false] =
  let
    val zero = note 0
    fun even n = n = zero orelse odd (n - 1)
    and odd n = n <> zero andalso (fn () => even (n - 1)) ()
  in map even [4, 5] end
val [3, 2, 1] =
  let fun make (0, fs) = fs | make (n, fs) = make (n - 1, fs @ [fn () => n])
  in map (fn f => f ()) (make (3, [])) end
val rec count = fn 0 => 0 | n => 1 + count (n - 1)
val 5 = count 5
val ([2], [SOME 1], 3) = (map #b [{a = 1, b = 2}], map SOME [1], foldl op + 0 [1, 2])
val 10 = let val i = ref 0 in while !i < 10 do i := !i + 1; !i end

(* Datatypes and patterns. *)
datatype shape = Dot | Box of int * int | Ring of {outer : int, inner : int} | One of int
fun sides (Box pair) = pair | sides _ = (0, 0)
val true = sides (Box (1, 2)) = (1, 2)
val true = let val pair = (1, 2) in Box pair = Box (1, 2) end
val 1 = case Ring {outer = 2, inner = 1} of Ring {inner, ...} => inner | _ => 0
val false = One 1 = Box (1, 1)
val (true, false) = let val r = ref 1 in (r = r, r = ref 1) end
val (true, false) = (vector [1] = vector [1], Array.fromList [] = Array.fromList ([] : int list))
val 3 = case (1, [2]) of whole as (_, [x]) => #1 whole + x | _ => 0
val 2 = case "b" of "a" => 1 | "b" => 2 | _ => 3
val 0 = (let val SOME x = NONE in x end) handle Bind => 0
val 0 = (fn 1 => 1) 2 handle Match => 0

(* Exceptions are generative. *)
fun fresh () = let exception E in (E, fn E => true | _ => false) end
val (true, false) = let val ((e, isE), (other, _)) = (fresh (), fresh ()) in (isE e, isE other) end
exception Carry of int * string
exception Same = Carry
val "x" = ((raise Same (1, "x")) handle Div => "no") handle Carry (_, s) => s
val "Carry" = exnName (Carry (1, ""))

(* Modules. *)
val hidden = 1
structure Narrow : sig val shown : int end = struct val shown = 2 val hidden = 3 end
open Narrow
val (1, 2) = (hidden, shown)
structure Flag :> sig type t val On : t val isOn : t -> bool end =
  struct datatype t = On | Off fun isOn On = true | isOn Off = false end
val true = Flag.isOn Flag.On
functor Counter (val start : int) = struct
  val cell = ref start
  exception Stop
  fun next () = (cell := !cell + hidden; !cell)
end
structure A = Counter (val start = 0 val hidden = 100)
structure B = Counter (val start = 10)
val (1, 11, 2) = (A.next (), B.next (), A.next ())
val 1 = (raise A.Stop) handle B.Stop => 0 | A.Stop => 1
functor Wrap (X : sig type u datatype t = Z of u | Y val u : u end) = struct
  datatype t = datatype X.t
  fun unwrap (Z u) = u | unwrap Y = X.u
end
structure W = Wrap (struct type u = int * int datatype t = Y | Z of u val u = (0, 0) end)
val true = W.unwrap (W.Z (1, 2)) = (1, 2)
abstype stack = Stack of int list with
  val empty = Stack []
  fun push (x, Stack xs) = Stack (x :: xs)
  fun depth (Stack xs) = length xs
end
val 1 = depth (push (1, empty))
local val hidden = 7 in val seven = hidden end
val (7, 1) = (seven, let open Narrow in hidden end)

(* The collector keeps what is in use. *)
val kept = Array.tabulate (100, fn i => (Int.toString i, real i, IntInf.pow (3, i)))
val 30000 = length (List.tabulate (30000, fn i => [i, i]))
val true = Array.foldli (fn (i, (s, r, n), ok) =>
  ok andalso s = Int.toString i andalso floor r = i andalso n = IntInf.pow (3, i)) true kept
