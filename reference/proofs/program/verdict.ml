(* The checker's answers in words. *)
open Checker

let failure = function
  | ShapeTest -> "test 1: a length differs from the dimension, or lower is above upper"
  | RootTest -> "the interval is not shown to hold a root of the polynomial, between 0, lower and upper"
  | MembershipTest -> "test 2: the chosen row is not in its set"
  | FloorTest -> "test 3: the floor does not hold"
  | CeilingTest -> "test 4: the ceiling does not hold"
  | BoxShapeTest -> "test 5: the box is missing, has a wrong length, or is not 1 at its pivot"
  | OutsideBoxTest -> "test 6: a level other than the pivot's may decide the radius"
  | InsideBoxTest -> "test 7: the corners of the box are out of order, or not positive"
  | TrapTest -> "test 8: the box does not trap the Perron vector"
  | RivalTest -> "test 9: the set is not finite, or a rival row wins somewhere in the box"
  | ZeroOneTest -> "a row of the graph has an entry other than 0 and 1"
  | DegreeTest -> "the certificate and the input differ on loops"
  | DistanceShapeTest -> "a distance needs one matrix, \"min\", \"bounds\" and a lower bound of at least 0"
  | BeyondTest -> "\"beyond\" is not strictly on the far side of the target"
  | WrittenShapeTest -> "the given matrix differs from the chosen one in size"
  | WrittenRowTest -> "the given matrix differs from the chosen one"

let bound q =
  let exact = Echo.show q and rounded = Q.to_float (Q.make q.numerator q.denominator) in
  if String.length exact <= 12 || Float.classify_float rounded <> FP_normal then exact
  else Printf.sprintf "%s (about %.15g)" exact rounded

(* It names the problem, so that a true claim about another question cannot pass for the expected one. *)
let statement ~quantity c =
  let radius = (if c.direction = Max then "the largest " else "the smallest ") ^ quantity in
  let subject =
    match c.about with
    | Optimize | Graph (_, None) -> radius
    | Graph (loops, Some degree) ->
        let degrees = Array.init (Z.to_int c.choice.length) (fun i -> Z.to_string (degree (Z.of_int i))) in
        Printf.sprintf "%s of a digraph with the out-degrees %s and %s" radius
          (String.concat "," (Array.to_list degrees))
          (if loops then "loops allowed" else "no loops")
    | Distance (goal, norm, target) ->
        Printf.sprintf "the distance in the %s-norm to a %s of at %s %s" (Echo.norm norm) quantity
          (if goal = Stabilize then "most" else "least") (Echo.show target)
  in
  Printf.sprintf "%s: %s is at least %s and at most %s%s" (Echo.strength c.proves) subject (bound c.lower)
    (bound c.upper) (if Option.is_some c.written then "; the given matrix is the chosen one" else "")

let misfit ~row d m =
  let count = Z.to_string in
  if Z.lt m.height d then Printf.sprintf "%s %s is missing" row (count m.height)
  else if Z.gt m.height d then Printf.sprintf "%s %s is one too many" row (count d)
  else Printf.sprintf "%s 0 has the length %s, not %s" row (count m.width) (count d)

(* The exit status, and the line to print. With [columns], the checker's rows are the columns of the files. *)
let describe ?(columns = false) ?(quantity = "spectral radius") claim verdict =
  let row = if columns then "column" else "row" in
  match (verdict, claim.written) with
  | Accepted, _ -> (0, "accepted: " ^ statement ~quantity claim)
  | Rejected (test, None), Some m when test = WrittenShapeTest ->
      (1, Printf.sprintf "rejected: %s: %s" (failure test) (misfit ~row claim.choice.length m))
  | Rejected (test, None), _ -> (1, "rejected: " ^ failure test)
  | Rejected (test, Some set), _ ->
      let place = if test = WrittenRowTest then row else "set" in
      (1, Printf.sprintf "rejected: %s %s: %s" place (Z.to_string set) (failure test))

let describe_continuous ?columns claim verdict =
  let rejected set cause = (1, Printf.sprintf "rejected: set %s: %s" (Z.to_string set) cause) in
  match verdict with
  | AfterShift verdict -> describe ?columns ~quantity:"leading eigenvalue" claim verdict
  | ContinuousGraph -> (1, "rejected: a graph has no continuous time")
  | ShiftTooSmall set -> rejected set "the shift is too small to make the set non-negative"
  | MarginTooSmall set -> rejected set "the shifted diagonal entry is below the distance's lower bound"
