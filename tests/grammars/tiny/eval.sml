structure Eval =
struct
  fun value env (Ast.Num n) = n
    | value env (Ast.Var (name, _)) = env name
    | value env (Ast.Add (a, b)) = value env a + value env b
    | value env (Ast.Mul (a, b)) = value env a * value env b
    | value env (Ast.Less (a, b)) = if value env a < value env b then 1 else 0

  fun run (stm, env) =
    case stm of
      Ast.Assign (name, e) => (fn other => if other = name then value env e else env other)
    | Ast.Print es => (app (print o Int.toString o value env) es; env)
    | Ast.If (e, yes, no) => run (if value env e > 0 then yes else getOpt (no, Ast.Block []), env)
    | Ast.Block stms => foldl run env stms
end
