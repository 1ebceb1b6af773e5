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
  | WrittenShapeTest -> "the matrix has another size than the chosen one"
  | WrittenRowTest -> "the matrix differs from the chosen one"

let bound q =
  let exact = Echo.show q and rounded = Q.to_float (Q.make q.numerator q.denominator) in
  if String.length exact <= 12 || Float.classify_float rounded <> FP_normal then exact
  else Printf.sprintf "%s (about %.15g)" exact rounded

(* It names the problem, so that a true claim about another question cannot pass for the expected one. *)
let statement c =
  let subject =
    match c.about with
    | Optimize | Graph _ -> (if c.direction = Max then "the largest" else "the smallest") ^ " spectral radius"
    | Distance (goal, norm, target) ->
        Printf.sprintf "the distance in the %s-norm to a spectral radius of at %s %s" (Echo.norm norm)
          (if goal = Stabilize then "most" else "least") (Echo.show target)
  in
  Printf.sprintf "%s: %s is at least %s and at most %s" (Echo.strength c.proves) subject (bound c.lower)
    (bound c.upper)

(* The exit status, and the line to print. *)
let describe claim = function
  | Accepted -> (0, "accepted: " ^ statement claim)
  | Rejected (test, None) -> (1, "rejected: " ^ failure test)
  | Rejected (test, Some set) -> (1, Printf.sprintf "rejected: set %s: %s" (Z.to_string set) (failure test))
