signature MLTON_SYSLOG = sig
  type facility
  type loglevel
  type openflag
  val openlog : string * openflag list * facility -> unit
  val log : loglevel * string -> unit
  val closelog : unit -> unit
  val DEBUG : loglevel
  val INFO : loglevel
  val NOTICE : loglevel
  val WARNING : loglevel
  val ERR : loglevel
  val CRIT : loglevel
  val ALERT : loglevel
  val EMERG : loglevel
  val CONS : openflag
  val NDELAY : openflag
  val NOWAIT : openflag
  val ODELAY : openflag
  val PERROR : openflag
  val PID : openflag
  val AUTHPRIV : facility
  val CRON : facility
  val DAEMON : facility
  val KERN : facility
  val LOCAL0 : facility
  val LOCAL1 : facility
  val LOCAL2 : facility
  val LOCAL3 : facility
  val LOCAL4 : facility
  val LOCAL5 : facility
  val LOCAL6 : facility
  val LOCAL7 : facility
  val LPR : facility
  val MAIL : facility
  val NEWS : facility
  val SYSLOG : facility
  val USER : facility
  val UUCP : facility
end
