(* The rules of form of docs/certificates.md and docs/certificates-2.md. *)
open Checker

(* There is a [shift] exactly in continuous time. An analysis and an allocation have the claim of an optimum. *)
type ('a, 'b) t =
  { claim : claim; witnesses : witnesses; shift : fraction option; analysis : 'a option; allocation : 'b option }

let no_dual = { dual_scalar = []; multipliers = [] }
let indices value = Numbers.table Z.zero (Json.array (fun k -> Z.of_int (Json.index k)) value)

let sparse_list read value =
  let entries = Json.sparse (Json.fields [ "index"; "value" ] value) (fun _ -> read) in
  if not (Json.increasing entries) then Json.refuse "the indices do not increase strictly";
  Numbers.pairs entries

let coefficients read value =
  let items = Json.array read value in
  if Array.length items > 4096 then Json.refuse "there are more coefficients than the limit of 4096";
  Array.to_list items

let scalar ~exact rational = function
  | `List _ as value when exact -> coefficients rational value
  | `List _ -> Json.refuse "a list of coefficients needs \"exact-value\""
  | value -> [ rational value ]

let dual scalar = function
  | `Null -> no_dual
  | value ->
      let fields = Json.fields [ "scalar"; "multipliers" ] value in
      { dual_scalar = Json.default fields "scalar" scalar [];
        multipliers = Json.default fields "multipliers" (sparse_list scalar) [] }

let root rational value =
  let fields = Json.fields [ "polynomial"; "interval" ] value in
  let integer value =
    let text = Json.string value in
    if not (Numbers.is_digits (snd (Numbers.signed ~plus:false text))) then Numbers.refuse text "is not an integer";
    (rational value).numerator
  in
  match Json.required fields "interval" (Json.array rational) with
  | [| a; b |] -> ExactValue (Json.required fields "polynomial" (coefficients integer), a, b)
  | _ -> Json.refuse "the interval needs two rationals"

let box rational value =
  let fields = Json.fields [ "pivot"; "lower"; "upper" ] value in
  let corner key = Numbers.table Numbers.zero (Json.required fields key (Json.array rational)) in
  { pivot = Z.of_int (Json.required fields "pivot" Json.index);
    box_lower = corner "lower";
    box_upper = corner "upper" }

let kind problem =
  let distances = [ ("stabilize", `Distance Stabilize); ("destabilize", `Distance Destabilize) ] in
  let others = [ ("graph", `Graph); ("analyze", `Analyze); ("allocate", `Allocate) ] in
  Json.required (Json.members problem) "kind" (Json.word (others @ distances))

(* The problem, and its "beyond". *)
let problem rational value =
  match kind value with
  | `Analyze ->
      ignore (Json.fields [ "kind" ] value);
      (Optimize, Numbers.zero)
  | `Allocate -> (Optimize, Numbers.zero)
  | `Graph ->
      let loops = Json.required (Json.fields [ "kind"; "loops" ] value) "loops" Json.boolean in
      (Graph (loops, None), Numbers.zero)
  | `Distance goal ->
      let fields = Json.fields [ "kind"; "norm"; "target"; "beyond" ] value in
      let norm = Json.required fields "norm" (Json.word [ ("inf", NormInf); ("1", Norm1) ]) in
      (Distance (goal, norm, Json.required fields "target" rational), Json.required fields "beyond" rational)

let claim_and_witnesses rational fields : claim * witnesses =
  let strengths = [ ("bounds", Some Bounds); ("optimal-choice", Some OptimalChoice); ("exact-value", None) ] in
  let named = Json.required fields "proves" (Json.word strengths) in
  let proves =
    match (named, Json.optional fields "root" (root rational)) with
    | Some strength, None | None, Some strength -> strength
    | _ -> Json.refuse "\"root\" goes with \"exact-value\", and only with that"
  in
  let trap = Json.optional fields "box" (box rational) in
  if Option.is_some trap && proves <> OptimalChoice then Json.refuse "\"box\" goes only with \"optimal-choice\"";
  let about, beyond = Json.default fields "problem" (problem rational) (Optimize, Numbers.zero) in
  let choice = Json.required fields "choice" indices in
  let listed_rows = Numbers.table [] (Json.default fields "rows" (Json.array (sparse_list rational)) [||]) in
  let claim value =
    let fields = Json.fields [ "sense"; "lower"; "upper" ] value in
    { about; proves; choice; listed_rows; written = None;
      direction = Json.required fields "sense" (Json.word [ ("max", Max); ("min", Min) ]);
      lower = Json.required fields "lower" rational;
      upper = Json.required fields "upper" rational }
  in
  let scalar = scalar ~exact:(named = None) rational in
  let vector fields = Numbers.table [] (Json.required fields "vector" (Json.array scalar)) in
  let duals fields key = Numbers.table no_dual (Json.default fields key (Json.array (dual scalar)) [||]) in
  let floor value =
    let fields = Json.fields [ "vector"; "duals" ] value in
    (vector fields, duals fields "duals")
  in
  let floor_vector, floor_duals = Json.required fields "floor" floor in
  let with_ceiling value =
    let fields = Json.fields [ "vector"; "level"; "duals"; "zero_duals" ] value in
    { floor_vector; floor_duals; trap; beyond;
      ceiling_vector = vector fields;
      levels = Json.required fields "level" indices;
      ceiling_duals = duals fields "duals";
      zero_duals = duals fields "zero_duals" }
  in
  (Json.required fields "claim" claim, Json.required fields "ceiling" with_ceiling)

(* With the file's reader of rationals, [analysis] reads the value of that key, and [allocation] the file's fields. *)
let read ~analysis ~allocation value =
  let version = Json.required (Json.members value) "version" (Json.version ~latest:2) in
  let keys = [ "version"; "proves"; "claim"; "choice"; "rows"; "floor"; "ceiling"; "box"; "root"; "problem" ] in
  let fields = Json.fields (keys @ [ "continuous"; "analysis"; "allocation" ]) value in
  let has key = List.mem_assoc key fields and about = Json.optional fields "problem" kind in
  if (version = 2) <> (has "continuous" || has "analysis" || has "allocation") then
    Json.refuse "version 2 goes with \"continuous\", \"analysis\" or \"allocation\", and only with those";
  if has "analysis" <> (about = Some `Analyze) then
    Json.refuse "\"analysis\" goes with a problem of the kind \"analyze\", and only with that";
  if has "allocation" <> (about = Some `Allocate) then
    Json.refuse "\"allocation\" goes with a problem of the kind \"allocate\", and only with that";
  if has "continuous" && has "allocation" then Json.refuse "\"continuous\" does not go with an allocation";
  if has "continuous" && about = Some `Graph then Json.refuse "\"continuous\" does not go with a graph";
  let excess = ref 0 in
  let rational value = Numbers.in_certificate excess (Json.string value) in
  let claim, witnesses = claim_and_witnesses rational fields in
  let shift value = Json.required (Json.fields [ "shift" ] value) "shift" rational in
  { claim; witnesses;
    shift = Json.optional fields "continuous" shift;
    analysis = Json.optional fields "analysis" (analysis rational);
    allocation = (if has "allocation" then Some (allocation rational fields) else None) }
