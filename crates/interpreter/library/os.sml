structure CommandLine = struct
  fun name () = hd (Primitive.commandLine ())
  fun arguments () = tl (Primitive.commandLine ())
end

structure ExitActions = struct
  val waiting : (unit -> unit) list ref = ref []
  val haveBegun = ref false
  fun add action = if !haveBegun then () else waiting := action :: !waiting
  fun run () =
    case !waiting of
      [] => ()
    | action :: rest => (haveBegun := true; waiting := rest; action () handle _ => (); run ())
end

(* A session runs this when a program that has used the structure above comes to its end. *)
structure Finished = struct
  val () = ExitActions.run ()
end

structure OS = struct
  exception SysErr of string * int option

  fun attempt action argument =
    action argument handle Primitive.HostFailure => raise SysErr (Primitive.lastFailure (), NONE)

  structure Process = struct
    val success = 0
    val failure = 1
    fun isSuccess status = status = success
    fun system command = attempt Primitive.system command
    val atExit = ExitActions.add
    val terminate = Primitive.exit
    fun exit status = (ExitActions.run (); terminate status)
    val getEnv = Primitive.variable
    val sleep = Primitive.sleep
  end

  structure FileSys = struct
    fun remove path = attempt Primitive.remove path
  end
end

(* The plan has already loaded what these name. *)
structure CM = struct
  fun make path = (Primitive.use path; true)
  val autoload = make
end
