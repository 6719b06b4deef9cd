signature MATH = sig
  type real
  (* The ratio of a circle's circumference to its diameter. *)
  val pi : real
  (* The base of natural logarithms. *)
  val e : real
  (* The square root; NaN for a negative number. *)
  val sqrt : real -> real
  (* The sine of an angle in radians. *)
  val sin : real -> real
  (* The cosine of an angle in radians. *)
  val cos : real -> real
  val tan : real -> real
  val asin : real -> real
  val acos : real -> real
  val atan : real -> real
  (* `atan2 (y, x)` is the angle of the point `(x, y)`. *)
  val atan2 : real * real -> real
  (* Raises `e` to a power. *)
  val exp : real -> real
  (* Raises the first number to the power of the second. *)
  val pow : real * real -> real
  (* The natural logarithm. *)
  val ln : real -> real
  val log10 : real -> real
  val sinh : real -> real
  val cosh : real -> real
  val tanh : real -> real
  structure OnlyQualified : sig
    val tau : real
  end
end

structure Math :> MATH where type real = real = _prim
