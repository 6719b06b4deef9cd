signature MATH = sig
  (* The type of these reals. *)
  type real
  (* The ratio of a circle's circumference to its diameter. *)
  val pi : real
  (* The base of natural logarithms. *)
  val e : real
  (* The square root; NaN for a negative number.
     Example: `Math.sqrt 9.0` is `3.0`. *)
  val sqrt : real -> real
  (* The sine of an angle in radians. *)
  val sin : real -> real
  (* The cosine of an angle in radians. *)
  val cos : real -> real
  (* The tangent of an angle in radians. *)
  val tan : real -> real
  (* The angle in radians with this sine; NaN outside `~1.0` to `1.0`. *)
  val asin : real -> real
  (* The angle in radians with this cosine; NaN outside `~1.0` to `1.0`. *)
  val acos : real -> real
  (* The angle in radians with this tangent. *)
  val atan : real -> real
  (* `atan2 (y, x)` is the angle of the point `(x, y)`. *)
  val atan2 : real * real -> real
  (* Raises `e` to a power. *)
  val exp : real -> real
  (* Raises the first number to the power of the second.
     Example: `Math.pow (2.0, 3.0)` is `8.0`. *)
  val pow : real * real -> real
  (* The natural logarithm; NaN for a negative number. *)
  val ln : real -> real
  (* The base 10 logarithm; NaN for a negative number. *)
  val log10 : real -> real
  (* The hyperbolic sine. *)
  val sinh : real -> real
  (* The hyperbolic cosine. *)
  val cosh : real -> real
  (* The hyperbolic tangent. *)
  val tanh : real -> real
  structure OnlyQualified : sig
    (* Twice `pi`. *)
    val tau : real
  end
end

(* Roots, powers, logarithms and trigonometry. Outside its domain a function gives NaN, and
   raises nothing. *)
structure Math :> MATH where type real = real = _prim
