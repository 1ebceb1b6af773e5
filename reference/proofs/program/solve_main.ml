(* perron-verified-solve: reads a family, and gives it to the function that SolverTheorems.v is about. *)
open Checker

let usage =
  {|usage: perron-verified-solve --max|--min [OPTIONS] FAMILY.json
       perron-verified-solve --max|--min [OPTIONS] TABLE...

Finds the largest or smallest spectral radius of a family of finite sets, with the solver that is proved
correct in Coq. A TABLE is a square of numbers in text, and row i may come from any of them.
`perron export` writes any other input as a family file.

  --tolerance T    stop once upper - lower <= T * upper; default 1e-10
  --json           print one JSON object, with the bounds as exact fractions
  --certificate C  also write a certificate
  --columns        transpose the tables as they are read
  --set-size N     the one TABLE is a stack of sets of N rows each

Exit status: 0 done, 2 bad input or usage.|}

let refuse_usage format = Command.refuse_usage usage format

let tolerance text =
  let read = try Numbers.in_family text with Json.Bad_input (_, cause) -> Files.refuse "--tolerance: %s" cause in
  if Z.sign read.numerator <= 0 then Files.refuse "--tolerance: %S is not positive" text;
  read

(* The readers see to the rest of finite_family: no empty set, no negative entry, no column out of range. *)
let require_finite path family =
  for i = 0 to Z.to_int family.dimension - 1 do
    let refuse = Files.refuse "%s: sets[%d]: the kind is \"%s\", but this solver takes finite sets only" path i in
    match family.sets (Z.of_int i) with
    | Rows _ -> ()
    | Box _ -> refuse "box"
    | Polytope _ -> refuse "polytope"
    | L1Ball _ -> refuse "l1_ball"
    | Ellipsoid _ -> refuse "ellipsoid"
  done

let require_no_input inputs path =
  let identity name =
    match Unix.stat name with file -> Some (file.st_dev, file.st_ino) | exception Unix.Unix_error _ -> None
  in
  if identity path <> None && List.mem (identity path) (List.map identity inputs) then
    Files.refuse "%s: is also an input, and will not be replaced; name another file" path

let write_certificate path claim witnesses =
  let channel = open_out_bin path in
  try
    Echo.line channel (Echo.certificate claim witnesses);
    close_out channel
  with Sys_error cause -> Files.refuse "%s: %s" path cause

let run arguments =
  let options, files =
    Command.parse ~usage arguments
      ~flags:[ "--help"; "--max"; "--min"; "--json"; "--columns" ]
      ~valued:[ "--tolerance"; "--certificate"; "--set-size" ]
  in
  let value name = List.assoc_opt name options and given name = List.mem_assoc name options in
  if given "--help" then print_endline usage
  else if given "--max" = given "--min" then refuse_usage "one of --max and --min is needed, and only one"
  else if files = [] then refuse_usage "an input is needed"
  else (
    Option.iter (require_no_input files) (value "--certificate");
    let tolerance = tolerance (Option.value (value "--tolerance") ~default:"1e-10") in
    let set_size = Option.map Input.set_size (value "--set-size") in
    let family = (Input.read ~columns:(given "--columns") ?set_size (List.rev files)).family in
    require_finite (List.hd files) family;
    let claim, witnesses = solve family (if given "--max" then Max else Min) tolerance in
    Option.iter (fun path -> write_certificate path claim witnesses) (value "--certificate");
    if given "--json" then Report.json claim else Report.text ~tolerance claim);
  0

let () = Command.main "perron-verified-solve" run
