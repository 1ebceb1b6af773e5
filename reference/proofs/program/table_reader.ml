(* Tables of numbers in text (docs/proofs.md). What would need a guess is refused. *)
open Cells

type t = {
  name : string;
  width : int;
  rows : Checker.sparse_row array;
  row_labels : cell array option;
  column_labels : cell array option }

let number name place cell =
  if cell.quoted then refuse name cell "expected a number, not text in quotation marks";
  if cell.text = "" then refuse name cell "the cell is empty";
  try Family_reader.with_allowed_sign place (Numbers.in_family cell.text)
  with Json.Bad_input (_, cause) -> refuse name cell "%s" cause

let is_label cell = cell.quoted || cell.text = "" || not (String.contains "0123456789+-." cell.text.[0])
let from first items = Array.sub items first (Array.length items - first)

(* Whether the first line, and the first column, hold labels. *)
let margins ~one_side lines =
  let height = Array.length lines and width = Array.length lines.(0) in
  let named = Array.for_all (fun cell -> cell.quoted) and first_column = Array.map (fun line -> line.(0)) lines in
  if one_side && height = width + 1 && named lines.(0) && not lines.(1).(0).quoted then (true, false)
  else if one_side && width = height + 1 && named first_column && not lines.(0).(1).quoted then (false, true)
  else (is_label lines.(0).(0), is_label lines.(0).(0))

(* With [one_side], labels in quotation marks may name only the rows or only the columns of a square.
   [place] is given the row and the column of an entry. *)
let read ~one_side ~place name text =
  if String.starts_with ~prefix:"%%MatrixMarket" text then
    Files.refuse "%s: this is Matrix Market; `perron export` writes it as a family file" name;
  let lines = split name text in
  if Array.length lines = 0 then Files.refuse "%s: the file is empty" name;
  let corner = lines.(0).(0) and fields = Array.length lines.(0) in
  let require_full line =
    if Array.length line <> fields then
      Files.refuse "%s: line %d: expected %d fields, as on line %d, not %d" name line.(0).line fields corner.line
        (Array.length line)
  in
  Array.iter require_full lines;
  let header, stub = margins ~one_side lines in
  let body = from (Bool.to_int header) lines and entries = from (Bool.to_int stub) in
  let width = fields - Bool.to_int stub in
  if Array.length body = 0 || width = 0 then refuse name corner "this is not a number, and no table stands beside it";
  let row i line =
    Family_reader.without_zeros (Array.mapi (fun j cell -> (j, number name (place i j) cell)) (entries line))
  in
  { name; width;
    rows = Array.mapi row body;
    row_labels = (if stub then Some (Array.map (fun line -> line.(0)) body) else None);
    column_labels = (if header then Some (entries lines.(0)) else None) }

let transpose table =
  let rows = Array.make table.width [] in
  for i = Array.length table.rows - 1 downto 0 do
    List.iter (fun (j, value) -> rows.(Z.to_int j) <- (Z.of_int i, value) :: rows.(Z.to_int j)) table.rows.(i)
  done;
  { table with rows; width = Array.length table.rows;
    row_labels = table.column_labels; column_labels = table.row_labels }

(* Each [set_size] rows in turn must have the label of a column. *)
let require_paired_labels ~set_size table =
  match (table.row_labels, table.column_labels) with
  | Some rows, Some columns ->
      let pair k row =
        let column = columns.(k / set_size) in
        if row.text <> column.text then
          refuse table.name row
            "the label \"%s\" differs from \"%s\" (line %d, field %d); the first cell is not a number, so rows and \
             columns need the same labels in the same order"
            row.text column.text column.line column.field
      in
      Array.iteri pair rows
  | _ -> ()
