(* --- combinators *)
val s = fn x => fn y => fn z => x z (y z)
(* : val s : ('a -> 'b -> 'c) -> ('a -> 'b) -> 'a -> 'c *)
fun compose (f, g) x = f (g x)
(* : val compose : ('a -> 'b) * ('c -> 'a) -> 'c -> 'b *)
(* --- self-application is an infinite type *)
val omega = fn x => x x
(* ! infinite-type *)
(* --- let is polymorphic *)
val pair = let fun id x = x in (id 1, id "a") end
(* : val pair : int * string *)
(* --- a parameter is not *)
fun both f = (f 1, f "a")
(* ! type-mismatch *)
(* --- ranks keep an outer variable from being generalised *)
val f = fn x => let val g = fn y => x y in g 5 end
(* : val f : (int -> 'a) -> 'a *)
(* --- mutual recursion *)
fun even 0 = true | even n = odd (n - 1)
and odd 0 = false | odd n = even (n - 1)
(* : val odd : int -> bool *)
(* --- recursion is monomorphic *)
fun depth x = (depth 1; depth "a"; 0)
(* ! type-mismatch *)
(* --- val and is simultaneous *)
val x = 1
val x = "a" and y = x
(* : val y : int *)
(* --- val rec may rebind a constructor *)
datatype t = Loop
val rec Loop = fn n => n + 1
(* : val Loop : int -> int *)
(* --- a reference is not generalised *)
val cell = ref []
val () = cell := [1]
val () = cell := ["a"]
(* ! type-mismatch *)
(* --- a later declaration settles a reference *)
val cell = ref NONE
val () = cell := SOME "a"
(* : val cell : string option ref *)
(* --- nothing settles a reference *)
val cell = ref []
(*  ^^^^ undetermined-type *)
(* unlike Poly/ML: it invents a type *)
(* --- a reference cannot hold a younger type *)
val cell = ref NONE
datatype t = T
val () = cell := SOME T
(* ! escaping-type *)
(* --- but an older one *)
datatype t = T
val cell = ref NONE
val () = cell := SOME T
(* --- constructors applied to values are values *)
val empties = (SOME [], [] :: [])
(* : val empties : 'a list option * 'b list list *)
(* --- user fixity *)
infixr 5 +++
fun a +++ b = a :: b
val l = 1 +++ 2 +++ []
nonfix +++
val m = +++ (1, [])
(* : val l : int list *)
(* --- fixity is scoped by let *)
fun minus (a, b : int) = a - b
val x = let infix minus in 3 minus 1 end
val y = minus (3, 1)
(* --- tuples are records *)
val p : int * string = {2 = "a", 1 = 1}
val u : unit = {}
val single = {1 = 1}
(* : val single : {1 : int} *)
(* --- a flexible record is settled by an annotation *)
fun age ({age, ...} : {age : int, name : string}) = age
(* : val age : {age : int, name : string} -> int *)
(* --- a flexible record stays polymorphic in its fields *)
val both = let fun first p = #1 p in (first (1, 2), first ("a", true)) end
(* : val both : int * string *)
(* --- a later use gives it its other labels *)
fun title book = #title book
val emma = title {title = "Emma", pages = 474}
(* : val title : {pages : 'a, title : 'b} -> 'b *)
(* --- it cannot have two sets of labels *)
val both = let fun first p = #1 p in (first (1, 2), first (1, 2, 3)) end
(* ! type-mismatch *)
(* --- an unresolved record inside an expression *)
val n = (fn r => #size r; 1)
(*               ^^^^^ unresolved-record *)
(* --- a missing field *)
val n = #height {width = 1}
(* ! type-mismatch *)
(* --- overloading defaults to int *)
fun double x = x + x;
(* : val double : int -> int *)
(* --- a later use decides overloading *)
fun double x = x + x
val y = double 2.0
(* : val double : real -> real *)
(* --- a semicolon ends that *)
fun double x = x + x;
val y = double 2.0
(* ! type-mismatch *)
(* --- so does a module declaration *)
structure S = struct
  val mask = 0w0 structure T = struct end val byte : Word8.word = mask
(* ! type-mismatch *)
end
(* unlike Poly/ML: it waits for the end of the top-level declaration *)
(* --- overloaded constants *)
val big = 123456789012345678901234567890 : IntInf.int
val byte = 0wxFF : Word8.word
val sum = big + 1
fun less (a, b) = a < b andalso a = "x"
(* : val less : string * string -> bool *)
(* --- a constant must fit a sized type *)
val byte = 0w256 : Word8.word
(*         ^^^^^ restriction *)
(* --- overloading has classes *)
val x = 1.0 div 2.0
(* ! type-mismatch *)
(* --- equality variables *)
fun member (x, xs) = List.exists (fn y => x = y) xs
(* : val member : ''a * ''a list -> bool *)
(* --- functions have no equality *)
val same = (fn x => x + 1) = (fn x => x)
(* ! equality-type *)
(* --- references always have it *)
val same = ref 1.0 = ref 2.0
(* --- datatypes have it where they can *)
datatype a = A of b | Stop and b = B of a
val yes = Stop = Stop
datatype c = C of d | End and d = D of c * real
fun no (x : c) = x = End
(* ! equality-type *)
(* --- equality cannot be rebound *)
fun op = (a, b) = true
(* ! restriction *)
(* --- withtype *)
datatype 'a tree = Node of 'a * 'a forest withtype 'a forest = 'a tree list
fun children (Node (_, rest)) = rest
(* : val children : 'a tree -> 'a forest *)
(* --- abstype hides constructors *)
abstype t = T with val t = T end
val u = T
(*      ^ unbound-name *)
(* --- and equality *)
abstype t = T with val t = T end
val same = t = t
(* ! equality-type *)
(* --- replication *)
structure S = struct datatype 'a t = Leaf | Node of 'a end
datatype u = datatype S.t
val n : int S.t = Node 1
fun size Leaf = 0 | size (S.Node _) = 1
(* --- datatypes are generative *)
datatype t = A
val old = A
datatype t = A
val both = [old, A]
(* ! type-mismatch *)
(* --- a local datatype cannot be the result *)
val x = let datatype t = T in T end
(* ! escaping-type *)
(* --- nor reach an outer variable *)
fun f x = let datatype t = T in ignore [x, T] end
(* ! escaping-type *)
(* --- it can be used inside *)
fun f x = let datatype t = T of int fun get (T n) = n in get (T x) end
(* : val f : int -> int *)
(* --- exceptions *)
exception Oops of string
exception Again = Oops
fun safe f = f () handle Again why => why | Div => "zero"
(* : val safe : (unit -> string) -> string *)
(* --- only exceptions are raised *)
fun fail () = raise "oops"
(*                  ^^^^^^ type-mismatch *)
(* --- an exception alias needs an exception *)
exception E = NONE
(*            ^^^^ type-mismatch *)
(* --- a local exception may use a scoped variable *)
fun escape (x : 'a) = let exception Found of 'a in (raise Found x) handle Found y => y end
(* : val escape : 'a -> 'a *)
(* --- a top-level one may not *)
exception Found of 'a
(*                 ^^ unbound-name *)
(* --- explicit variables are rigid *)
fun inc (x : 'a) = x + 1
(* ! rigid-type-variable *)
(* --- they are scoped at the outermost declaration that has them unguarded *)
val pair = let val id : 'a -> 'a = fn z => z in (id 1, id "a") end
fun keep (x : 'a) = let val y : 'a = x in y end
(* --- an inner one cannot stand for an outer type *)
fun f x = let val y : 'a = x in y end
(* ! rigid-type-variable *)
(* --- an explicit variable needs a value *)
val cell : 'a list ref = ref []
(* ! value-restriction *)
(* --- type arity *)
val x : list = []
(*      ^^^^ type-arity *)
(* --- an alias may ignore its argument *)
type 'a ignored = int
fun f (x : 'a ignored) : 'b ignored = x
val n = f 1 + 1
(* --- a variable is bound once *)
fun f (x, x) = x
(*        ^ duplicate-name *)
(* --- a constructor needs its argument *)
fun f SOME = 1
(*    ^^^^ invalid-pattern *)
(* --- and takes no other *)
fun f (NONE x) = 1
(*     ^^^^^^ invalid-pattern *)
(* --- a function is no constructor *)
fun f (length xs) = 1
(*     ^^^^^^ invalid-pattern *)
(* --- or-patterns bind alike *)
datatype t = A of int | B of int | C
fun size (A n | B n) = n | size C = 0
fun bad (A n | C) = n | bad _ = 0
(*             ^ invalid-pattern *)
(* --- local and open inside let *)
val n = let local val a = 1 in val b = a + 1 end open List in length (tabulate (b, fn i => i)) end
val m = let local val a = 1 in val b = a end in a end
(*                                              ^ unbound-name *)
(* --- a bare expression binds it *)
1 + 2;
val three = it
(* : val three : int *)
(* --- foreign expressions have their written type *)
val sine = _import "sin" : real -> real;
val register = _export "f" : (int -> int) -> unit;
(* : val register : (int -> int) -> unit *)
(* unlike Poly/ML: these are MLton's *)
