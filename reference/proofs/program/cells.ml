(* From the text of a table to its cells. *)

(* [line] and [field] count from 1, as an editor does. *)
type cell = { text : string; quoted : bool; line : int; field : int }

let refuse name cell format =
  Printf.ksprintf (Files.refuse "%s: line %d, field %d: %s" name cell.line cell.field) format

let ends_line c = c = '\n' || c = '\r'

(* The first line decides. A comma comes last, so that a decimal comma is refused and never split. *)
let delimiter text =
  let rec marks at ~quoted ~begun found =
    if at = String.length text then found
    else
      match text.[at] with
      | '"' -> marks (at + 1) ~quoted:(not quoted) ~begun:true found
      | _ when quoted -> marks (at + 1) ~quoted ~begun found
      | c when ends_line c -> if begun then found else marks (at + 1) ~quoted ~begun []
      | c ->
          let found = if List.mem c found then found else c :: found in
          marks (at + 1) ~quoted ~begun:(begun || c > ' ') found
  in
  let found = marks 0 ~quoted:false ~begun:false [] in
  Option.value (List.find_opt (fun mark -> List.mem mark found) [ '\t'; ';'; ',' ]) ~default:' '

(* The lines that are not blank. *)
let split name text : cell array array =
  let text = Json.without_byte_order_mark text in
  if String.contains text '\000' then Files.refuse "%s: this is not a table or a family file in UTF-8 text" name;
  let mark = delimiter text and at = ref 0 and line = ref 1 in
  let peek () = if !at < String.length text then text.[!at] else '\n' in
  let advance () =
    let passed = peek () in
    incr at;
    if passed = '\n' || (passed = '\r' && peek () <> '\n') then incr line
  in
  let skip test = while (not (ends_line (peek ()))) && test (peek ()) do advance () done in
  let blank c = c = ' ' || c = '\t' in
  let separates c = if mark = ' ' then blank c else c = mark in
  let padding c = blank c && (mark = ' ' || c <> mark) in
  let rec in_quotes place buffer =
    if !at >= String.length text then refuse name place "the quotation mark is never closed";
    let c = peek () in
    advance ();
    if c = '"' && peek () <> '"' then Buffer.contents buffer
    else (
      if c = '"' then advance ();
      Buffer.add_char buffer c;
      in_quotes place buffer)
  in
  let cell field =
    skip padding;
    let start = !at and place = { text = ""; quoted = peek () = '"'; line = !line; field } in
    if place.quoted then (
      advance ();
      { place with text = in_quotes place (Buffer.create 16) })
    else (
      skip (fun c -> not (separates c));
      { place with text = String.trim (String.sub text start (!at - start)) })
  in
  let rec cells field found =
    let next = cell field in
    let spaced = mark = ' ' && blank (peek ()) in
    skip padding;
    if ends_line (peek ()) then Array.of_list (List.rev (next :: found))
    else (
      if peek () = mark then advance () else if not spaced then refuse name next "text follows the quotation mark";
      cells (field + 1) (next :: found))
  in
  let rec lines found =
    let start = !at in
    skip blank;
    if !at >= String.length text then Array.of_list (List.rev found)
    else if ends_line (peek ()) then (advance (); lines found)
    else (at := start; lines (cells 1 [] :: found))
  in
  lines []
