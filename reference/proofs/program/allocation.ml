(* Gives an allocation to the function that AllocationTheorems.v is about, and words its answer. *)
open Checker

let flags = [ "--reciprocal" ]
let valued = [ "--cost"; "--efficacy"; "--max-coverage"; "--budget"; "--target"; "--r0" ]

(* The first option that asks another question than the certificate does. *)
let other_question options a =
  let budget, target = match a.asked with Budget b -> (Some b, None) | Target t -> (None, Some t) in
  let differs (option, stated) =
    match List.assoc_opt option options with
    | None -> None
    | Some text ->
        let wanted = Allocation_groups.of_option ~share:false option text in
        if Option.fold stated ~none:false ~some:(qeq wanted) then None else Some option
  in
  match List.filter_map differs [ ("--budget", budget); ("--target", target); ("--r0", a.scaled_to) ] with
  | [] when List.mem_assoc "--reciprocal" options && not a.reciprocal -> Some "--reciprocal"
  | found -> List.nth_opt found 0

let failure = function
  | KindRule -> "an allocation needs \"min\" and \"bounds\""
  | MatrixRule -> "an allocation needs one matrix"
  | GroupRule -> "the cost is negative, or the efficacy or the largest coverage is not from 0 to 1"
  | ReciprocalRule -> "a reciprocal matrix needs a positive cost"
  | SignRule -> "the budget, the target or r0 is negative"
  | CoverageRule -> "test 1: the coverage has a wrong length, is negative, or is above the largest coverage"
  | OrderRule -> "test 1: the claim's lower is negative or above its upper"
  | ScaleRule -> "test 2: the scale's lower is not positive"
  | CostRule -> "test 3: the coverage costs too much"
  | RadiusRule -> "test 3: the coverage is not shown to leave so small a radius"
  | BeyondRule -> "test 4: \"beyond\" is not positive, or does not give the claim's lower"
  | TriangleRule -> "test 5: a length in \"symmetric\" is wrong"
  | MinorantRule -> "test 5: an entry of the symmetric matrix is negative or too large"
  | DominanceRule -> "test 5: the diagonal is negative, or does not dominate the error of the factor"
  | TreeRule -> "test 6: the nodes are not exactly one binary tree"
  | SplitRule -> "test 6: the split is outside its box"
  | CostLeafRule -> "test 6: the box holds a coverage that is cheap enough"
  | CutRule -> "test 6: the multiplier is negative, or the cut is missing or breaks its conditions"
  | FloorLeafRule -> "test 6: the floor does not exclude the box"
  | VectorsLeafRule -> "test 6: the vectors do not exclude the box"

let place rule position =
  let of_node = [ SplitRule; CostLeafRule; CutRule; FloorLeafRule; VectorsLeafRule ] in
  let item = if List.mem rule of_node then "node" else "group" in
  Option.fold position ~none:"" ~some:(fun i -> Printf.sprintf "%s %s: " item (Z.to_string i))

(* It names the whole question, so that a true claim about another one cannot pass for the expected one. *)
let statement c a =
  let subject =
    match a.asked with
    | Budget b -> "the least spectral radius for a cost of at most " ^ Verdict.bound b
    | Target t -> "the least cost of a spectral radius of at most " ^ Verdict.bound t
  in
  let parts =
    [ (if a.reciprocal then Some "the matrix is first made reciprocal" else None);
      Option.map (fun r0 -> "the matrix is scaled to the radius " ^ Verdict.bound r0) a.scaled_to;
      Option.map (fun _ -> "the given matrix is the covered one, with no scaling") c.written ]
  in
  String.concat "; "
    (Printf.sprintf "%s is at least %s and at most %s" subject (Verdict.bound c.lower) (Verdict.bound c.upper)
    :: List.filter_map Fun.id parts)

(* The exit status, and the line to print. *)
let judge ?columns options (input : Input.t) claim witnesses (a, w) =
  match List.assoc_opt "--cost" options with
  | None -> (1, "rejected: the certificate is about an allocation, which needs --cost")
  | Some cost -> (
      let groups = Allocation_groups.read input options ~cost and family = input.family in
      if List.mem_assoc "--echo" options then (
        Echo.print ~more:(Allocation_echo.keys a w) family claim witnesses;
        Echo.line stdout (Allocation_echo.groups family.dimension groups));
      match other_question options a with
      | Some option -> (1, "rejected: the certificate asks another question than " ^ option)
      | None -> (
          match check_allocation family groups claim a witnesses w with
          | AllocationProved -> (0, "accepted: allocation: " ^ statement claim a)
          | AllocationFails (rule, position) -> (1, "rejected: " ^ place rule position ^ failure rule)
          | EnclosureFails (of_scale, test, set) ->
              let status, line = Verdict.describe ?columns claim (Rejected (test, set)) in
              (status, line ^ if of_scale then " (in \"scale\")" else " (for the covered matrix)")))
