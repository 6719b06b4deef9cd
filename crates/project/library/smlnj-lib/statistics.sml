structure RealOrderStats :> sig
  val median : real array -> real
  val median' : real ArraySlice.slice -> real
  val select : real array * int -> real
  val select' : real ArraySlice.slice * int -> real
end = _prim

structure UnivariateStats :> sig
  type heavy
  type light
  type 'weight evaluation
  type 'weight sample
  val hempty : unit -> heavy sample
  val hadd : real * heavy sample -> heavy sample
  val lempty : light sample
  val ladd : real * light sample -> light sample
  val evaluate : 'weight sample -> 'weight evaluation
  val N : 'weight evaluation -> int
  val kurtosis : 'weight evaluation -> real
  val mean : 'weight evaluation -> real
  val n : 'weight evaluation -> real
  val skew : 'weight evaluation -> real
  val standardDeviation : 'weight evaluation -> real
  val variance : 'weight evaluation -> real
  val averageDeviation : heavy evaluation -> real
  val median : heavy evaluation -> real
end = _prim
