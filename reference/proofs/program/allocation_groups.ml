(* The values of --cost, --efficacy and --max-coverage (docs/proofs-allocation.md). Nothing is reordered. *)
open Checker

let number ~share text =
  let value = Family_reader.with_allowed_sign Off_diagonal (Numbers.in_family text) in
  if share && Z.gt value.numerator value.denominator then Json.refuse "the number is above 1";
  value

let is_number text =
  match Numbers.in_family text with _ -> true | exception Json.Bad_input _ -> false

let of_option ~share option text =
  try number ~share text with Json.Bad_input (_, cause) -> Files.refuse "%s: %s" option cause

(* The labels, if any, and the numbers. A label may look like a number, so the shape decides which is which. *)
let layout path d (lines : Cells.cell array array) =
  let height = Array.length lines in
  let width = if height = 0 then 0 else Array.length lines.(0) in
  let even = Array.for_all (fun line -> Array.length line = width) lines in
  let titled = height > 0 && (lines.(0).(width - 1).quoted || not (is_number lines.(0).(width - 1).text)) in
  let body = Table_reader.from (Bool.to_int titled) lines in
  let column k = Array.map (fun line -> line.(k)) body in
  match (Array.length body, width) with
  | count, 1 when even && count = d -> (None, column 0)
  | count, 2 when even && count = d -> (Some (column 0), column 1)
  | _ when even && width = d && height = 1 -> (None, lines.(0))
  | _ when even && width = d && height = 2 -> (Some lines.(0), lines.(1))
  | _ -> Files.refuse "%s: expected one column or one row of %d numbers, with or without the matrix's labels" path d

let of_file ~share (input : Input.t) path =
  let labels, cells = layout path (Z.to_int input.family.dimension) (Cells.split path (Files.contents path)) in
  (match (labels, input.labels) with
  | Some found, Some expected -> Input.require_labels ~source:"the matrix" expected path found
  | Some found, None -> Cells.refuse path found.(0) "this would be a label, but the matrix has none"
  | None, _ -> ());
  let read (cell : Cells.cell) =
    if cell.quoted then Cells.refuse path cell "expected a number, not text in quotation marks";
    try number ~share cell.text with Json.Bad_input (_, cause) -> Cells.refuse path cell "%s" cause
  in
  Array.map read cells

let values ~share (input : Input.t) option text : dense_row =
  let d = Z.to_int input.family.dimension in
  let parts = Array.map String.trim (Array.of_list (String.split_on_char ',' text)) in
  if Sys.file_exists text && not (Array.for_all is_number parts) then
    Numbers.lookup Numbers.zero (of_file ~share input text)
  else if not (Array.for_all is_number parts) then Files.refuse "%s: %S is neither numbers nor a file" option text
  else
    match Array.map (of_option ~share option) parts with
    | [| all |] -> Fun.const all
    | each when Array.length each = d -> Numbers.lookup Numbers.zero each
    | each -> Files.refuse "%s: there are %d numbers, but the matrix has %d rows" option (Array.length each) d

let read input options ~cost : groups =
  let shares option = values ~share:true input option (Option.value (List.assoc_opt option options) ~default:"1") in
  let cost = values ~share:false input "--cost" cost in
  let efficacy = shares "--efficacy" in
  { cost; efficacy; max_coverage = shares "--max-coverage" }
