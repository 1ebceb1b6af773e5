(* The rules of form of an allocation's keys "problem" and "allocation" (docs/certificates-allocation.md). *)
open Checker

let nothing = Numbers.table Numbers.zero [||]
let vector rational value = Numbers.table Numbers.zero (Json.array rational value)
let index value = Z.of_int (Json.index value)
let bounds rational fields = (Json.required fields "lower" rational, Json.required fields "upper" rational)

let problem rational value =
  let fields = Json.fields [ "kind"; "budget"; "target"; "reciprocal"; "r0" ] value in
  let asked =
    match (Json.optional fields "budget" rational, Json.optional fields "target" rational) with
    | Some budget, None -> Budget budget
    | None, Some target -> Target target
    | _ -> Json.refuse "an allocation has either \"budget\" or \"target\""
  in
  { asked; coverage = nothing;
    reciprocal = Json.required fields "reciprocal" Json.boolean;
    scaled_to = Json.optional fields "r0" rational }

let no_witnesses =
  let none outside = Numbers.table outside [||] in
  let no_duals = none Certificate_reader.no_dual in
  { floor_vector = none []; ceiling_vector = none []; levels = none Z.zero; trap = None; beyond = Numbers.zero;
    floor_duals = no_duals; ceiling_duals = no_duals; zero_duals = no_duals }

let scale rational value =
  let fields = Json.fields [ "lower"; "upper"; "floor"; "ceiling"; "level" ] value in
  let scalars key = Numbers.table [] (Json.required fields key (Json.array (fun entry -> [ rational entry ]))) in
  ( bounds rational fields,
    { no_witnesses with
      floor_vector = scalars "floor";
      ceiling_vector = scalars "ceiling";
      levels = Json.required fields "level" Certificate_reader.indices } )

let symmetric rational value =
  let fields = Json.fields [ "matrix"; "factor"; "diagonal" ] value in
  let rows key = Numbers.table nothing (Json.required fields key (Json.array (vector rational))) in
  { minorant = rows "matrix";
    factor_rows = rows "factor";
    diagonal_part = Json.required fields "diagonal" (vector rational) }

let cut rational value =
  match Json.fields [ "floor"; "vectors"; "flow" ] value with
  | [ ("floor", _) ] as fields -> FloorCut (Json.required fields "floor" (vector rational))
  | [ ("vectors", _) ] as fields ->
      VectorsCut (Array.to_list (Json.required fields "vectors" (Json.array (vector rational))))
  | [ ("flow", _) ] as fields ->
      ignore (Json.required fields "flow" (Json.array (Certificate_reader.sparse_list rational)));
      FlowCut
  | _ -> Json.refuse "a cut has exactly one of the keys \"floor\", \"vectors\" and \"flow\""

let node rational cuts value =
  match Json.members value with
  | [] -> CostLeaf
  | members when List.mem_assoc "split" members ->
      let fields = Json.fields [ "split"; "at" ] value in
      SplitNode (Json.required fields "split" index, Json.required fields "at" rational)
  | _ -> (
      let fields = Json.fields [ "cut"; "multiplier" ] value in
      let k = Json.required fields "cut" index in
      match Numbers.lookup (VectorsCut []) cuts k with
      | FlowCut -> Json.refuse "this leaf names a flow, and only `perron check` judges those"
      | _ -> CutLeaf (k, Json.required fields "multiplier" rational))

let allocation rational claim value =
  let fields = Json.fields [ "coverage"; "radius"; "scale"; "beyond"; "symmetric"; "cuts"; "tree" ] value in
  let radius_lower, radius_upper =
    Json.required fields "radius" (fun value -> bounds rational (Json.fields [ "lower"; "upper" ] value))
  in
  let (scale_lower, scale_upper), scale_witnesses =
    match (Json.optional fields "scale" (scale rational), claim.scaled_to) with
    | Some scale, Some _ -> scale
    | None, None -> ((Numbers.zero, Numbers.zero), no_witnesses)
    | _ -> Json.refuse "\"scale\" goes with \"r0\", and only with that"
  in
  let cuts = Json.default fields "cuts" (Json.array (cut rational)) [||] in
  ( { claim with coverage = Json.required fields "coverage" (vector rational) },
    { radius_lower; radius_upper; scale_lower; scale_upper; scale_witnesses;
      excluded_radius = Json.required fields "beyond" rational;
      symmetric_witness = Json.optional fields "symmetric" (symmetric rational);
      listed_cuts = Numbers.table FlowCut cuts;
      preorder = Array.to_list (Json.default fields "tree" (Json.array (node rational cuts)) [||]) } )

(* [fields] are those of the whole certificate. *)
let read rational fields : allocation_claim * allocation_witnesses =
  Json.required fields "allocation" (allocation rational (Json.required fields "problem" (problem rational)))
