(* The rounding mode cannot be changed, so there is no `setRoundingMode`. *)
structure IEEEReal = struct
  exception Unordered
  datatype real_order = LESS | EQUAL | GREATER | UNORDERED
  datatype float_class = NAN | INF | ZERO | NORMAL | SUBNORMAL
  datatype rounding_mode = TO_NEAREST | TO_NEGINF | TO_POSINF | TO_ZERO

  fun getRoundingMode () = TO_NEAREST

  fun toString {class, sign, digits, exp} =
    (if sign then "~" else "")
    ^ (case class of
         NAN => "nan"
       | INF => "inf"
       | ZERO => "0.0"
       | _ =>
           concat ("0." :: map Int.toString digits)
           ^ (if exp = 0 then "" else "E" ^ Int.toString exp))

  fun withoutZeros (0 :: digits) = withoutZeros digits
    | withoutZeros digits = digits

  fun approximation (sign, found) =
    let fun special class = {class = class, sign = sign, digits = [], exp = 0}
    in
      case found of
        Scanning.Infinite => special INF
      | Scanning.NotANumber => special NAN
      | Scanning.Finite (whole, fraction, power) =>
          case withoutZeros (map (fn c => ord c - ord #"0") (explode (whole ^ fraction))) of
            [] => special ZERO
          | digits =>
              { class = NORMAL, sign = sign, digits = rev (withoutZeros (rev digits))
              , exp = Int.fromLarge power + length digits - size fraction }
    end

  fun scan getc source =
    Option.map (fn (sign, found, rest) => (approximation (sign, found), rest)) (Scanning.real getc source)
  fun fromString s = StringCvt.scanString scan s
end
