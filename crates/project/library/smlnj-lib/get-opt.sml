signature GET_OPT = sig
  datatype 'a arg_descr =
    NoArg of unit -> 'a | OptArg of (string option -> 'a) * string | ReqArg of (string -> 'a) * string
  datatype 'a arg_order = Permute | RequireOrder | ReturnInOrder of string -> 'a
  type 'a opt_descr = {desc : 'a arg_descr, help : string, long : string list, short : string}
  (* Splits a command line into its options and its other arguments. *)
  val getOpt :
    {argOrder : 'a arg_order, errFn : string -> unit, options : 'a opt_descr list}
    -> string list -> 'a list * string list
  (* The help text for some options. *)
  val usageInfo : {header : string, options : 'a opt_descr list} -> string
end

structure GetOpt :> GET_OPT = _prim
