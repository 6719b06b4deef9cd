(* smelt: higher-rank *)

fun both (f : forall 'a. 'a -> 'a) x y = (f x, f y)
val pair : int * bool = both (fn x => x) 3 true

(* A result takes its type from the body, however polymorphic. *)
fun later () = both
fun after (f : forall 'a. 'a -> 'a) = both

fun pick (f : forall 'a. 'a -> 'a) 0 = (f 0, f true)
  | pick f n = pick f (n - 1)

type church = forall 'a. ('a -> 'a) -> 'a -> 'a
val two : church = fn f => fn x => f (f x)
fun successor (n : church) : church = fn f => fn x => f (n f x)
val three = successor two (fn n => n + 1) 0

datatype identity = Identity of forall 'a. 'a -> 'a
fun unwrap (Identity f) = (f 1, f "one")
val unwrapped = unwrap (Identity (fn x => x))

(* Subsumption reaches under arrows, against the flow for parameters. *)
fun atInt (f : int -> int) = f 1
val general : (forall 'a. 'a -> 'a) -> int = atInt
fun constant () : forall 'a 'b. 'a -> 'b -> 'a = fn x => fn _ => x
val narrower : unit -> (forall 'c. 'c -> 'c -> 'c) = constant

fun equal (same : forall ''a. ''a * ''a -> bool) = same (1, 2) andalso same ("a", "b")
val unequal = equal op=;

two;
