(* A little of everything, for the tests that damage it at random. *)
signature STACK =
sig
  type 'a stack
  exception Empty of string
  datatype order = datatype General.order
  val push : 'a * 'a stack -> 'a stack
  structure Key : ORD where type t = int
  sharing type Key.t = Key.u
end

structure Stack :> STACK =
struct
  datatype 'a stack = Nil | Cons of {head : 'a, tail : 'a stack}
  withtype pair = int * int
  datatype other =
    datatype stack

  infixr 5 +++
  fun a +++ b = a @ b

  (* The (* nested *) comment. *)
  fun size Nil = 0
    | size (Cons {tail, ...}) =
        let
          val rest = size tail
          fun twice f x = f (f x)
        in
          print "a \"long\" \
                \string\n";
          rest + 1
        end

  local
    val hidden = [1, 0x2, ~3]
    exception Oops
  in
    val shown = case hidden of [] => #"a" | x :: _ => raise Oops
    structure Inner = struct
      val deep = if 1.5e3 > 2.0 then 0w1 else 0w2
      val deeper = fn x as (_, y) => #1 x handle Oops => y
    end
  end
  abstype t = T with val make = T end
end;

print "done";
while false do ();

functor Make (structure S : STACK val limit : int) =
let
  open S
  val zero = 0
in
  struct
    type t = int -> int
    val ok = limit > 0 andalso true orelse false
  end
end

structure Made = Make (
  structure S = Stack
  val limit = 10
  val spare = {a = 1, b = #[2]}
)
val last : int = Made.zero
