(* --- a signature may include an open type again *)
(* unlike Poly/ML: SML/NJ takes the two to be one type *)
signature READS = sig type 'a port val read : 'a port -> 'a end
signature WRITES = sig type 'a port val write : 'a -> 'a port end
signature PORTS = sig include READS include WRITES end
functor Echo (P : PORTS) = struct fun echo x = P.read (P.write x) end
(* --- but not at another arity *)
signature ONE = sig type t end
signature TWO = sig type 'a t end
signature BOTH = sig include ONE include TWO end
(*                                       ^^^ duplicate-name *)
(* --- nor a value *)
signature ONE = sig val x : int end
signature BOTH = sig include ONE include ONE end
(*                                       ^^^ duplicate-name *)
(* --- a functor signature is one warning *)
(* unlike Poly/ML: only SML/NJ allows it *)
funsig MAKE (X : sig type t end) = sig val x : X.t end
(* ! not-checked *)
val y = 1
(* : val y : int *)
(* --- funsig is otherwise a name *)
fun funsig x y = x + y
val z = funsig 1 (2)
(* : val z : int *)
(* --- a functor as a parameter is one warning *)
(* unlike Poly/ML: only SML/NJ allows it *)
functor Twice (functor Make : MAKE
(*             ^^^^^^^ not-checked *)
               val n : int) = struct
  structure A = Make (type t = int)
  val m = A.x + n
end
(* --- a functor in a signature is one warning *)
(* unlike Poly/ML: only SML/NJ allows it *)
signature S = sig
  functor Make (X : sig end) : sig val x : int end
(* ! not-checked *)
  val y : int
end
functor F (S : S) = struct val z = S.y end
(* --- a curried functor is one warning, with its uses *)
(* unlike Poly/ML: only SML/NJ allows it *)
functor Pair (A : sig type t end)
             (B : sig type t end) = struct type t = A.t * B.t end
(*           ^ not-checked *)
structure P = Pair (type t = int) (type t = bool)
val p : P.t = (1, true)
(* --- its arguments may each have a line *)
functor Pair (A : sig type t end) (B : sig type t end) = struct type t = A.t * B.t end
(*                                ^ not-checked *)
structure Outer = struct
  structure P =
    Pair
      (type t = int)
      (type t = bool)
  functor Half = Pair
    (type t = int
     val unused = (1, 2)
    )
  val n : string = 1
(*                 ^ type-mismatch *)
end
(* --- a structure may hold a functor *)
(* unlike Poly/ML: only SML/NJ allows it *)
structure Tools = struct
  functor Make (val n : int) = struct val twice = 2 * n end
  structure Own = Make (val n = 1)
end
structure S = Tools.Make (val n = 1)
val n = (S.twice, Tools.Own.twice)
(* : val n : int * int *)
(* --- a functor may have another name *)
(* unlike Poly/ML: only SML/NJ allows it *)
functor Old (X : sig type t end) = struct datatype t = Box of X.t end
functor New = Old
structure S = New (type t = string)
val n = case S.Box "a" of S.Box text => text
(* : val n : string *)
(* --- each application by that name has its own types *)
functor Old () = struct datatype t = Box end
functor New = Old
structure A = New () and B = New ()
val same = A.Box = B.Box
(* ! type-mismatch *)
(* --- a functor taken from a structure is one warning *)
(* unlike Poly/ML: only SML/NJ allows it *)
functor New = Tools.Old
(*          ^ not-checked *)
structure S = New ()
val n = S.n
(* --- outside a CM file, built-in names cannot be redefined *)
fun nil x = x
(*  ^^^ restriction *)
datatype t = true
(*           ^^^^ restriction *)
signature S = sig val ref : int end
(*                    ^^^ restriction *)
(* --- a blank may follow the dot *)
(* unlike Poly/ML: only SML/NJ allows it *)
val n = List. length [OS. Path.file]
(* : val n : int *)
(* --- the name after the blank has its own place *)
val m = List.  absent
(*             ^^^^^^ unbound-name *)
(* --- times can be added and compared, as in Poly/ML *)
fun late (start : Time.time) = start + Time.zeroTime < Time.now ()
(* : val late : Time.time -> bool *)
(* --- but no constant is a time *)
val t : Time.time = 5
(* ! type-mismatch *)
(* --- what SML/NJ reveals of its library *)
(* unlike Poly/ML: these are SML/NJ's types *)
fun code (OS.SysErr (_, SOME n)) = Int.toString n | code _ = ""
fun next (place : StringCvt.cs) = Int.+ (place, 1)
val show : 'a -> string = Unsafe.cast Int.toString
val kind = SMLofNJ.SysInfo.WINDOWS
