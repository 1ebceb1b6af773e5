(* perron-verified-check: reads two files, and gives them to the function that Theorems.v is about. *)

let usage =
  {|usage: perron-verified-check [--echo] FAMILY.json CERTIFICATE.json
       perron-verified-check --batch FILE

Judges a certificate with the checker that is proved sound in Coq.
`perron export` writes any other input as a family file.

  --echo    print the family and the certificate as they were read, a line each, before the verdict
  --batch   FILE holds families and certificates on alternate lines; print for each pair a line that
            starts with its exit status

Exit status: 0 accepted, 1 rejected, 2 bad input or usage.|}

exception Refused of string

(* It does not ask for the length, which a pipe lacks. *)
let contents path =
  let channel = open_in_bin path and buffer = Buffer.create 65536 in
  try
    while true do Buffer.add_channel buffer channel 65536 done;
    assert false
  with
  | End_of_file -> close_in channel; Buffer.contents buffer
  | Sys_error cause -> raise (Refused (path ^ ": " ^ cause))

let read name reader text =
  try reader (Json.parse text)
  with Json.Bad_input (path, cause) ->
    let place = if path = [] then [] else [ Numbers.after (String.concat "" path) 0 ] in
    raise (Refused (String.concat ": " ((name :: place) @ [ cause ])))

let judge ~echo family (claim, witnesses) =
  if echo then Echo.print family claim witnesses;
  Verdict.describe claim (Checker.check family claim witnesses)

let judge_files ~echo family_path certificate_path =
  let family = read family_path Family_reader.read (contents family_path) in
  let status, line = judge ~echo family (read certificate_path Certificate_reader.read (contents certificate_path)) in
  print_endline line;
  status

let rec judge_lines = function
  | [] | [ "" ] -> 0
  | family :: certificate :: rest when certificate <> "" || rest <> [] ->
      let status, line =
        try judge ~echo:false (read "family" Family_reader.read family) (read "certificate" Certificate_reader.read certificate)
        with Refused message -> (2, message)
      in
      Printf.printf "%d %s\n" status line;
      judge_lines rest
  | _ -> raise (Refused "the batch ends with a family that has no certificate")

let run arguments =
  let is_option = String.starts_with ~prefix:"--" in
  match List.partition is_option arguments with
  | [ "--help" ], _ -> print_endline usage; 0
  | [ "--batch" ], [ path ] -> judge_lines (String.split_on_char '\n' (contents path))
  | ([] | [ "--echo" ] as options), [ family; certificate ] -> judge_files ~echo:(options <> []) family certificate
  | _ -> prerr_endline usage; 2

let () =
  let fail message = prerr_endline ("perron-verified-check: " ^ message); 2 in
  (* Nearly all that is read stays alive, so frequent collections would free nothing. *)
  Gc.set { (Gc.get ()) with space_overhead = 200 };
  exit
    (try
       let status = run (List.tl (Array.to_list Sys.argv)) in
       flush stdout;
       status
     with
     | Refused message | Sys_error message -> fail message
     | Out_of_memory -> fail "out of memory")
