(* The rules of form of the key "analysis" (docs/certificates-2.md). *)
open Checker

let nothing = Numbers.table Numbers.zero [||]
let no_fence = { fence_floor = nothing; fence_ceiling = nothing }
let no_law = { states = Numbers.table Z.zero [||]; law = { lower_ends = nothing; upper_ends = nothing } }
let pivot fields = Z.of_int (Json.required fields "pivot" Json.index)
let vector rational fields key = Numbers.table Numbers.zero (Json.required fields key (Json.array rational))

let enclosure rational value =
  let vector = vector rational (Json.fields [ "lower"; "upper"; "floor"; "ceiling" ] value) in
  ( { lower_ends = vector "lower"; upper_ends = vector "upper" },
    { fence_floor = vector "floor"; fence_ceiling = vector "ceiling" } )

(* Each part gives its claim, and adds its witnesses to [w]. *)
let vectors rational w value =
  let fields = Json.fields [ "pivot"; "gap"; "right"; "left" ] value in
  let right_vector, right_fence = Json.required fields "right" (enclosure rational) in
  let left_vector, left_fence = Json.required fields "left" (enclosure rational) in
  ( { right_vector; left_vector },
    { w with right_fence; left_fence; vectors_pivot = pivot fields; gap = vector rational fields "gap" } )

let states value =
  let indices = Json.array Json.index value in
  if not (Json.increasing (Array.map (fun state -> (state, ())) indices)) then
    Json.refuse "the states do not increase strictly";
  Numbers.table Z.zero (Array.map Z.of_int indices)

let law rational value =
  let fields = Json.fields [ "states"; "pivot"; "law" ] value in
  let law, fence = Json.required fields "law" (enclosure rational) in
  ({ states = Json.required fields "states" states; law }, (pivot fields, fence))

let stationary rational w value =
  let fields = Json.fields [ "by"; "laws" ] value in
  let rates_by = Json.required fields "by" (Json.word [ ("rows", ByRows); ("columns", ByColumns) ]) in
  let claims, witnesses = Array.split (Json.required fields "laws" (Json.array (law rational))) in
  let pivots, fences = Array.split witnesses in
  ( { rates_by; laws = Numbers.table no_law claims },
    { w with law_pivots = Numbers.lookup Z.zero pivots; law_fences = Numbers.lookup no_fence fences } )

let r0 rational w value =
  match Json.optional (Json.members value) "infinite" Json.boolean with
  | Some false -> Json.refuse "\"infinite\" is true or absent"
  | Some true ->
      let fence_floor = vector rational (Json.fields [ "infinite"; "floor" ] value) "floor" in
      (R0Infinite, { w with r0_fence = { no_fence with fence_floor } })
  | None ->
      let fields = Json.fields [ "lower"; "upper"; "floor"; "ceiling"; "level" ] value in
      let vector = vector rational fields and bound key = Json.required fields key rational in
      ( R0Between (bound "lower", bound "upper"),
        { w with
          r0_fence = { fence_floor = vector "floor"; fence_ceiling = vector "ceiling" };
          r0_levels = Json.required fields "level" Certificate_reader.indices } )

let no_witnesses =
  { vectors_pivot = Z.zero; gap = nothing; right_fence = no_fence; left_fence = no_fence;
    law_pivots = Fun.const Z.zero; law_fences = Fun.const no_fence;
    r0_fence = no_fence; r0_levels = Numbers.table Z.zero [||] }

let read rational value : analysis_claim * analysis_witnesses =
  let fields = Json.fields [ "vectors"; "stationary"; "r0" ] value in
  let part key read w =
    match Json.optional fields key (read rational w) with Some (claim, w) -> (Some claim, w) | None -> (None, w)
  in
  let vectors, w = part "vectors" vectors no_witnesses in
  let stationary, w = part "stationary" stationary w in
  let r0, w = part "r0" r0 w in
  ({ vectors; stationary; r0 }, w)
