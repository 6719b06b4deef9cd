(* --- transparent ascription keeps types *)
structure S : sig type t val x : t end = struct type t = int val x = 1 val hidden = 2 end
val n = S.x + 1
val m = S.hidden
(*        ^^^^^^ unbound-name *)
(* --- opaque ascription hides them *)
structure S :> sig type t val x : t end = struct type t = int val x = 1 end
val n : int = S.x
(* ! type-mismatch *)
(* --- and their equality, unless specified *)
structure S :> sig eqtype t type u val t : t val u : u end = struct type t = int type u = int val t = 1 val u = 1 end
val yes = S.t = S.t
val no = S.u = S.u
(* ! equality-type *)
(* --- each sealing is a new type *)
signature S = sig type t val x : t end
structure A = struct type t = int val x = 1 end
structure B :> S = A and C :> S = A
val both = [B.x, C.x]
(* ! type-mismatch *)
(* --- a member may be more general *)
structure S : sig val id : int -> int val eq : ''a * ''a -> bool end = struct fun id x = x fun eq _ = true end
(* --- but not less *)
structure S : sig val id : 'a -> 'a end = struct fun id (x : int) = x end
(*                                                   ^^ signature-mismatch *)
(* --- a computed value is not polymorphic *)
structure S : sig val id : 'a -> 'a end = struct val id = (fn x => x) (fn x => x) end
(*                                                   ^^ signature-mismatch *)
(* --- a signature settles overloading, records and references *)
structure S : sig val square : real -> real val name : {name : string, age : int} -> string val cell : int list ref end = struct
  structure Inner = struct end
  fun square x = x * x
  fun name r = #name r
  val cell = ref []
end
(* --- missing members are one error *)
structure S : sig type t val x : t exception E structure T : sig end end = struct end
(* ! signature-mismatch *)
(* --- eqtype *)
structure S : sig eqtype t end = struct type t = real end
(*                                           ^ signature-mismatch *)
(* --- arity *)
structure S : sig type 'a t end = struct type t = int end
(*                                            ^ signature-mismatch *)
(* --- a datatype specification needs the same constructors *)
structure S : sig datatype t = A end = struct datatype t = A | B end
(*                                                     ^ signature-mismatch *)
(* --- at the same types *)
structure S : sig datatype t = A of int end = struct datatype t = A of string end
(*                                                                ^ signature-mismatch *)
(* --- a constructor may be specified as a value *)
structure S : sig type t val A : int -> t end = struct datatype t = A of int end
fun f (S.A n) = n
(*       ^ invalid-pattern *)
(* --- an exception must be one *)
structure S : sig exception E end = struct val E = Div end
(*                                             ^ signature-mismatch *)
(* --- where type *)
signature S = sig type 'a t structure U : sig type u end val x : U.u t end
structure A :> S where type 'a t = 'a list and type U.u = int = struct type 'a t = 'a list structure U = struct type u = int end val x = [1] end
val n = hd A.x + 1
(* --- where type needs an open type *)
signature S = sig type t = int end where type t = string
(*                                            ^ invalid-constraint *)
(* --- and respects equality *)
signature S = sig eqtype t end where type t = real
(*                                        ^ invalid-constraint *)
(* --- type sharing *)
signature T = sig type t val x : t end
functor F (structure A : T structure B : T sharing type A.t = B.t) = struct val both = [A.x, B.x] end
structure I = struct type t = int val x = 1 end
structure R = struct type t = real val x = 1.0 end
structure Good = F (structure A = I structure B = I)
structure Bad = F (structure A = I structure B = R)
(* ! signature-mismatch *)
(* --- structure sharing goes through substructures *)
signature T = sig structure U : sig type t val x : t end end
functor F (structure A : T structure B : T sharing A = B) = struct val both = [A.U.x, B.U.x] end
(* --- sharing passes equality on *)
functor F (type t eqtype u sharing type t = u) = struct fun same (a : t, b) = a = b end
(* --- a defined type cannot be shared *)
signature S = sig type t = int type u = int sharing type t = u end
(*                                                       ^ invalid-constraint *)
(* --- nor one from outside *)
type outer = int
signature S = sig type t sharing type t = outer end
(*                                        ^^^^^ invalid-constraint *)
(* --- include *)
signature A = sig type t val x : t end
signature B = sig include A val f : t -> t end
structure S : B = struct type t = int val x = 1 fun f n = n end
(* --- nothing is specified twice *)
signature A = sig type t end
signature B = sig include A type t end
(*                               ^ duplicate-name *)
(* --- each use of a signature has its own types *)
signature T = sig type t end
signature P = sig structure A : T structure B : T end
structure S : P = struct structure A = struct type t = int end structure B = struct type t = string end end
(* --- replication in a signature *)
structure A = struct datatype t = X | Y end
structure B :> sig datatype t = datatype A.t end = struct datatype t = datatype A.t end
val both = [A.X, B.Y]
(* --- functors are generative *)
functor F () = struct datatype t = T end
structure A = F () and B = F ()
val both = [A.T, B.T]
(* ! type-mismatch *)
(* --- also through another functor *)
functor F () = struct datatype t = T end
functor G () = struct structure Inner = F () end
structure A = G () and B = G ()
val both = [A.Inner.T, B.Inner.T]
(* ! type-mismatch *)
(* --- argument types flow through *)
functor Pair (X : sig type t val x : t end) = struct type pair = X.t * X.t val pair : pair = (X.x, X.x) end
structure P = Pair (type t = int val x = 1)
val n = #1 P.pair + 1
(* --- also into what the body settles *)
functor Log (X : sig type t val x : t end) = struct val log = ref [] val () = log := [X.x] end
structure L = Log (type t = int val x = 1)
val n = hd (!L.log) + 1
(* --- a parameter's type cannot leave through a reference *)
val cell = ref NONE
functor F (type t val x : t) = struct val () = cell := SOME x end
(* ! escaping-type *)
(* --- a parameter is abstract in the body *)
functor F (X : sig type t val x : t end) = struct val n : int = X.x end
(* ! type-mismatch *)
(* --- let and local in structures *)
structure S = let val secret = 1 in struct local val a = secret in val b = a end end end
val n = S.b
val m = secret
(*      ^^^^^^ unbound-name *)
(* --- fixity does not leave a structure *)
structure S = struct infix plus fun a plus b = a + b : int end
open S
val n = plus (1, 2)
(* --- signatures stay at the top level *)
structure S = struct signature T = sig end end
(*                             ^ restriction *)
(* --- library identities *)
val big : IntInf.int = Int.toLarge 1
val r : real = Real.toLarge 1.0
val v : string = CharVector.tabulate (1, fn _ => #"a")
(* --- an argument that an abbreviation ignores costs no polymorphism *)
structure Index :> sig
  type ('a, 'b) t
  val zero : unit -> ('a -> 'b, 'a) t
  val next : ('a, 'b) t -> ('a -> 'c, 'b) t
end = struct
  type ('a, 'b) t = int
  fun zero () = 0
  fun next i = i + 1
end
(* --- nor does it in the Core *)
type ('a, 'b) tagged = 'b list
fun keep cell = let fun 'a put (x : ('a, int) tagged) = cell := x in put [1] end
(* --- an argument that it uses does *)
structure Cell : sig type 'a t val empty : 'a t end = struct
  type 'a t = 'a list ref
  val empty = ref []
(* ! signature-mismatch *)
end
(* --- sharing gives equality to a later datatype *)
functor F (S : sig type a eqtype b sharing type a = b datatype s = X of a end) = struct
  fun same (x, y : S.s) = x = y
end
