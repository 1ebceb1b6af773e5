(* Reads the births, gives an analysis to the function that AnalysisTheorems.v is about, and words its answer. *)
open Checker

let births (input : Input.t) path : product_family =
  (* Without [continuous], the reader would advise it for a negative diagonal, which is no help here. *)
  let { height; width; written_row } = Input.written_matrix ~continuous:true ~columns:false input path in
  let d = input.family.dimension and count = Z.to_string in
  if not (Z.equal height d && Z.equal width d) then
    Files.refuse "%s: the births are %s x %s, but the matrix is %s x %s" path (count height) (count width) (count d)
      (count d);
  for i = 0 to Z.to_int d - 1 do
    if List.exists (fun (_, entry) -> Z.sign entry.numerator < 0) (written_row (Z.of_int i)) then
      Files.refuse "%s: entry (%d, %d): the number is negative, which a birth never is" path i i
  done;
  { dimension = d; sets = (fun i -> Rows [ written_row i ]) }

let failure part condition =
  match (condition, part) with
  | KindCondition, _ -> "an analysis needs \"max\" and \"bounds\""
  | MatrixCondition, _ -> "an analysis needs one matrix"
  | BirthsCondition, _ -> "--births goes with \"r0\", and only with that"
  | BirthsMatrixCondition, _ -> "the births must be one matrix of the input's size"
  | ShiftCondition, _ -> "the shift is too small to make the diagonal non-negative"
  | ShapeCondition, _ -> "a length is wrong, or an index is too large"
  | SignCondition, R0Part -> "the floor is negative or all 0, or the ceiling is not positive"
  | SignCondition, _ -> "the floor or the ceiling is negative"
  | PivotCondition, _ -> "the floor and the ceiling are not equal and positive at the pivot"
  | EndsCondition, _ -> "lower is negative, or lower and upper do not follow from the floor and the ceiling"
  | GapCondition, _ -> "the gap does not show that the root is simple"
  | ClosedCondition, _ -> "a rate leads out of the states"
  | FloorCondition, _ -> "the floor does not hold"
  | CeilingCondition, _ -> "the ceiling does not hold"
  | OrderCondition, _ -> "lower is negative or above upper"
  | LevelCondition, _ -> "an entry leads to a higher level"
  | StableCondition, _ -> "the ceiling does not show that the transitions are stable"
  | UnstableCondition, _ -> "the floor does not show that the transitions are unstable"

let place part position =
  let name =
    match part with
    | InputPart -> ""
    | VectorsPart -> "vectors: "
    | RightPart -> "vectors.right: "
    | LeftPart -> "vectors.left: "
    | LawPart k -> Printf.sprintf "stationary.laws[%s]: " (Z.to_string k)
    | R0Part -> "r0: "
  in
  let item = if part = InputPart then "set" else "entry" in
  name ^ Option.fold position ~none:"" ~some:(fun i -> Printf.sprintf "%s %s: " item (Z.to_string i))

(* It names each part, since one that is absent is not proved. *)
let statement ~quantity c a =
  let between lower upper = Printf.sprintf "at least %s and at most %s" (Verdict.bound lower) (Verdict.bound upper) in
  let laws { laws; rates_by } =
    Printf.sprintf "%s stationary %s by %s" (Z.to_string laws.length)
      (if Z.equal laws.length Z.one then "law is enclosed," else "laws are enclosed,")
      (Analysis_echo.orientation rates_by)
  in
  let r0 = function
    | R0Between (lower, upper) -> "R0 is " ^ between lower upper
    | R0Infinite -> "R0 is infinite, as the transitions alone are not stable"
  in
  let parts =
    [ Option.map (fun _ -> "it is a simple root, and both vectors are enclosed") a.vectors;
      Option.map laws a.stationary; Option.map r0 a.r0;
      Option.map (fun _ -> "the given matrix is the one analysed") c.written ]
  in
  String.concat "; " (Printf.sprintf "the %s is %s" quantity (between c.lower c.upper) :: List.filter_map Fun.id parts)

(* The exit status, and the line to print. *)
let judge ~echo ?births ?shift family claim witnesses (a, w) =
  if echo then (
    Echo.print ?shift ~more:(Analysis_echo.keys a w) family claim witnesses;
    Option.iter (fun given -> Echo.line stdout (Echo.family given)) births);
  let quantity = if Option.is_some shift then "leading eigenvalue" else "spectral radius" in
  match check_analysis family births shift claim a witnesses w with
  | Proved -> (0, "accepted: analysis: " ^ statement ~quantity claim a)
  | RadiusFails (test, set) -> Verdict.describe claim (Rejected (test, set))
  | Fails (part, condition, position) -> (1, "rejected: " ^ place part position ^ failure part condition)
