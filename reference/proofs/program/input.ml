(* What the files on a command line hold: a family, or the matrix that a solver wrote. *)
open Checker

type t = { family : product_family; labels : string array option }

let is_json path text =
  Filename.check_suffix path ".json" || String.starts_with ~prefix:"{" (String.trim (Json.without_byte_order_mark text))

let family_file ~continuous path =
  Files.json path (fun value ->
      let family = Family_reader.read ~continuous value in
      { family; labels = Family_reader.labels value })

let texts = Option.map (Array.map (fun (cell : Cells.cell) -> cell.text))

let require_labels ~source expected name cells =
  let compare k (cell : Cells.cell) =
    if cell.text <> expected.(k) then
      Cells.refuse name cell "the label \"%s\" stands where %s has \"%s\"" cell.text source expected.(k)
  in
  Array.iteri compare cells

(* In a stack, the diagonal is column i of each row of set i. *)
let place ~continuous ~columns ~set_size row column : Family_reader.place =
  let candidate, entry = if columns then (column, row) else (row, column) in
  if candidate / set_size = entry then Diagonal { continuous } else Off_diagonal

let table ~continuous ~columns ~set_size path text =
  if is_json path text then
    Files.refuse "%s: a family file must be the only input, and takes neither --columns nor --set-size" path;
  let written = Table_reader.read ~one_side:false ~place:(place ~continuous ~columns ~set_size) path text in
  let table = if columns then Table_reader.transpose written else written in
  let count = Array.length table.rows in
  if count mod set_size <> 0 || count / set_size <> table.width then
    Files.refuse "%s: the table is %d x %d%s, %s" path (Array.length written.rows) written.width
      (if written.row_labels = None then "" else " beside its labels")
      (if set_size = 1 then "which is not square; a stack of sets needs --set-size"
       else
         Printf.sprintf "which is not %d sets of %d %s" table.width set_size (if columns then "columns" else "rows"));
  Table_reader.require_paired_labels ~set_size table;
  table

let require_alike (first : Table_reader.t) (other : Table_reader.t) =
  if other.width <> first.width then
    Files.refuse "%s: the dimension is %d, but that of %s is %d" other.name other.width first.name first.width;
  match (texts first.column_labels, other.column_labels) with
  | Some expected, Some cells -> require_labels ~source:first.name expected other.name cells
  | None, None -> ()
  | _ -> Files.refuse "%s and %s: only one of them has labels" first.name other.name

(* One family file; or square tables, with row i from any of them; or, with [set_size], one stack of sets.
   [columns] transposes each table first, and [continuous] allows a negative diagonal.
   A fault raises Files.Refused, or Sys_error if a file does not open. *)
let read ?(continuous = false) ?(columns = false) ?set_size paths : t =
  if set_size <> None && List.length paths > 1 then
    Files.refuse "--set-size takes one file, not %d" (List.length paths);
  match List.map (fun path -> (path, Files.contents path)) paths with
  | [] -> Files.refuse "no input is given"
  | [ (path, text) ] when is_json path text && (not columns) && set_size = None -> family_file ~continuous path text
  | files ->
      let set_size = Option.value set_size ~default:1 in
      let tables = List.map (fun (path, text) -> table ~continuous ~columns ~set_size path text) files in
      let first = List.hd tables in
      List.iter (require_alike first) tables;
      let candidates i (table : Table_reader.t) = Array.to_list (Array.sub table.rows (i * set_size) set_size) in
      let sets = Array.init first.width (fun i -> Rows (List.concat_map (candidates i) tables)) in
      { family = { dimension = Z.of_int first.width; sets = Numbers.lookup (Rows []) sets };
        labels = texts first.column_labels }

(* The value of --set-size. *)
let set_size text =
  match if Numbers.is_digits text then int_of_string_opt text else None with
  | Some size when size > 0 -> size
  | _ -> Files.refuse "--set-size: %S is not a whole number of at least 1" text

let only_member path { dimension; sets } : Table_reader.t =
  let row i =
    match sets (Z.of_int i) with
    | Rows [ row ] -> row
    | _ -> Files.refuse "%s: sets[%d]: a matrix needs a finite set of one row" path i
  in
  let width = Z.to_int dimension in
  { name = path; width; rows = Array.init width row; row_labels = None; column_labels = None }

(* A distance keeps the labels of its input, so its columns may have names of their own, in quotation marks. *)
let has_two_kinds_of_label (table : Table_reader.t) =
  match (table.row_labels, table.column_labels) with
  | Some rows, Some columns ->
      let apart (column : Cells.cell) = Array.for_all (fun (row : Cells.cell) -> row.text <> column.text) rows in
      Array.for_all (fun (column : Cells.cell) -> column.quoted && apart column) columns
  | _ -> false

(* Its size is left to the checker. Where it has the input's, it must not be in another order. *)
let written_matrix ~continuous ~columns (input : t) path : written_matrix =
  let text = Files.contents path in
  let table, labels =
    if is_json path text then
      let file = family_file ~continuous path text in
      (only_member path file.family, file.labels)
    else
      let table = Table_reader.read ~one_side:true ~place:(place ~continuous ~columns ~set_size:1) path text in
      if Array.length table.rows = table.width && not (has_two_kinds_of_label table) then
        Table_reader.require_paired_labels ~set_size:1 table;
      (table, texts (if table.row_labels = None then table.column_labels else table.row_labels))
  in
  (match (input.labels, labels) with
  | Some expected, Some found when Array.length found = Array.length expected ->
      let compare k label =
        if label <> expected.(k) then
          Files.refuse "%s: label %d is \"%s\", where the input has \"%s\"" path k label expected.(k)
      in
      Array.iteri compare found
  | _ -> ());
  let table = if columns then Table_reader.transpose table else table in
  { height = Z.of_int (Array.length table.rows);
    width = Z.of_int table.width;
    written_row = Numbers.lookup [] table.rows }
