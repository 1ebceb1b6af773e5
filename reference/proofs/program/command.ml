(* What the two programs share: their options, and their exit on bad input. *)

let refuse_usage usage format = Printf.ksprintf (fun cause -> Files.refuse "%s\n%s" cause usage) format

(* The options with their values, and the files, last first. *)
let parse ~usage ~flags ~valued arguments =
  let rec from options files = function
    | [] -> (options, files)
    | word :: rest when not (String.starts_with ~prefix:"--" word) -> from options (word :: files) rest
    | name :: _ when List.mem_assoc name options -> refuse_usage usage "%s is given twice" name
    | name :: rest when List.mem name flags -> from ((name, "") :: options) files rest
    | name :: value :: rest when List.mem name valued -> from ((name, value) :: options) files rest
    | name :: _ when List.mem name valued -> refuse_usage usage "%s needs a value" name
    | name :: _ -> refuse_usage usage "%s is not an option" name
  in
  from [] [] arguments

let main program run =
  let fail message = prerr_endline (program ^ ": " ^ message); 2 in
  (* Nearly all that is read stays alive, so frequent collections would free nothing. *)
  Gc.set { (Gc.get ()) with space_overhead = 200 };
  exit
    (try
       let status = run (List.tl (Array.to_list Sys.argv)) in
       flush stdout;
       status
     with
     | Files.Refused message | Sys_error message -> fail message
     | Out_of_memory -> fail "out of memory"
     | Stack_overflow -> fail "out of stack; `ulimit -s` raises its limit")
