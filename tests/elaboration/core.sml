(* Every form of the Core, and the places where elaboration has something to decide. *)

datatype 'a tree = Leaf | Node of 'a forest * 'a
and 'a forest = Forest of 'a tree list
withtype 'a grove = 'a forest list

datatype ''a set = Set of ''a list
type 'a phantom = int
exception Found of int
exception Again = Found

fun size Leaf = 0
  | size (Node (forest, _)) = 1 + sizes forest
and sizes (Forest trees) = foldl (fn (tree, sum) => size tree + sum) 0 trees

fun member x (Set items) = List.exists (fn y => x = y) items

fun zip (x :: xs) (y :: ys) = (x, y) :: zip xs ys
  | zip _ _ = []

(* Each of these mentions the other at a variable that its own type lacks. *)
fun first x = (second; x)
and second y = (first; y)

val (identity, swap) = (fn x => x, fn (x, y) => (y, x))
val {empty, ...} = {empty = [], count = 0}
val rec loop as spin = fn x => spin x
val one = 1 and rec down = fn 0 => 0 | n => down (n - 1)
val mixed = (identity 1, identity "one", swap (1, true), 1 :: empty, "" :: empty)

val cell = ref []
val () = cell := [1.5]
val undetermined = let val cell = ref [] in length (!cell) end

fun double x = x + x
val half = double 0.25
val wide : IntInf.int = 100000000000000000000 * 2
val bits = 0wx1F + Word8.fromInt 3
val text = ("a\tb\"\\\001", #"\n", ~1.5e~3)

fun name {name, ...} = name
val names = (name {name = "a", age = 1}, name {name = 1, age = "a"})
val head = #1 (1, 2)

fun 'a escape (x : 'a) : 'a =
  let
    exception Carry of 'a
    datatype box = Box of 'a
    val inner = fn (y : 'a) => Box y
  in
    (case inner x of Box y => raise Carry y) handle Carry y => y
  end

fun ignoring (n : 'a phantom) = n
val ignored = fn () => ignoring 1

fun count limit =
  let val n = ref 0
  in while !n < limit andalso (true orelse false) do n := !n + 1; !n end
  handle Again n => n | _ => ~1

fun classify (#[x] | #[x, _]) = SOME x
  | classify _ = NONE

val shadowed =
  let
    val x = 1
    local val x = "hidden" in val y = x end
    open List
    val x = x + 1 and z = x
  in
    (x, y, z, null [x])
  end

abstype counter = Counter of int
with
  val zero = Counter 0
  fun same (a : counter, b) = a = b
end

infix 5 +++
fun (a +++ b) c = a @ b @ c
val forall = {exists = 1, assume = 2, ** = 3}
datatype bool = Maybe
val tfn = if 1 < 2 then Maybe else Maybe;

identity identity 1;
it + 1;
