signature POSIX_SYS_DB = sig
  eqtype uid
  eqtype gid
  structure Passwd : sig
    type passwd
    val name : passwd -> string
    val home : passwd -> string
    val shell : passwd -> string
    val uid : passwd -> uid
    val gid : passwd -> gid
  end
  structure Group : sig
    type group
    val name : group -> string
    val gid : group -> gid
    val members : group -> string list
  end
  val getgrgid : gid -> Group.group
  val getgrnam : string -> Group.group
  val getpwuid : uid -> Passwd.passwd
  val getpwnam : string -> Passwd.passwd
end
