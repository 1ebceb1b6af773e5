(* perron-verified-check: reads its files, and gives them to the function that Theorems.v is about. *)
open Checker

let usage =
  {|usage: perron-verified-check [OPTIONS] FAMILY.json CERTIFICATE.json
       perron-verified-check [OPTIONS] TABLE... CERTIFICATE.json
       perron-verified-check [OPTIONS] --degrees N,N,... CERTIFICATE.json
       perron-verified-check --batch FILE

Judges a certificate with the checker that is proved sound in Coq.
A TABLE is a square of numbers in text, and row i may come from any of them.
`perron export` writes any other input as a family file.

  --matrix M     accept only if M, as `perron --output M` wrote it, is exactly the chosen matrix
  --columns      transpose the tables and M as they are read; for a distance, insist on the 1-norm instead;
                 it changes nothing in an analysis
  --set-size N   the one TABLE is a stack of sets of N rows each
  --degrees L    the number of ones in each row of a graph; the certificate says whether loops are allowed
  --continuous   insist on continuous time; the certificate itself says whether the diagonal may be negative
  --births F     the births of an analysis with R0; the input then holds the other transitions
  --cost C       the cost of each group of an allocation: one number, d numbers with commas, or a file
  --efficacy E, --max-coverage X
                 the efficacy and the largest coverage of each group, given likewise; the default is 1
  --budget B, --target R, --r0 R, --reciprocal
                 insist that an allocation asks this question
  --echo         print the family, the certificate, M, F and the groups as they were read, a line each
  --batch FILE   FILE holds families and certificates on alternate lines; print for each pair a line that
                 starts with its exit status

Exit status: 0 accepted, 1 rejected, 2 bad input or usage.|}

let refuse_usage format = Command.refuse_usage usage format

let read_certificate name =
  Files.json name (Certificate_reader.read ~analysis:Analysis_reader.read ~allocation:Allocation_reader.read)

let judge ?(options = []) ?columns ?births (input : Input.t) (certificate : _ Certificate_reader.t) =
  let Certificate_reader.{ claim; witnesses; shift; analysis; allocation } = certificate in
  let family = input.family and echo = List.mem_assoc "--echo" options in
  let about = match claim.about with Graph (loops, _) -> Graph (loops, Degrees.behind family) | other -> other in
  let claim = { claim with about } in
  if echo && Option.is_none analysis && Option.is_none allocation then Echo.print ?shift family claim witnesses;
  match (analysis, allocation, shift) with
  | Some parts, _, _ -> Analysis.judge ~echo ?births ?shift family claim witnesses parts
  | _ when Option.is_some births -> (1, "rejected: " ^ Analysis.failure InputPart BirthsCondition)
  | _, Some parts, _ -> Allocation.judge ?columns options input claim witnesses parts
  | _, _, None -> Verdict.describe ?columns claim (check family claim witnesses)
  | _, _, Some s -> Verdict.describe_continuous ?columns claim (check_continuous family s claim witnesses)

let judge_files options inputs path =
  let value name = List.assoc_opt name options and given name = List.mem_assoc name options in
  let certificate = read_certificate path (Files.contents path) in
  let claim = certificate.claim and continuous = Option.is_some certificate.shift in
  (* The checker itself transposes for the 1-norm, and an analysis is about the matrix as it was written. *)
  let upright = match claim.about with Distance _ -> true | _ -> Option.is_some certificate.analysis in
  let columns = given "--columns" && not upright in
  let input : Input.t =
    match (value "--degrees", claim.about) with
    | None, _ -> Input.read ~continuous ~columns ?set_size:(Option.map Input.set_size (value "--set-size")) inputs
    | Some degrees, Graph (loops, _) -> { family = Degrees.family ~loops degrees; labels = None }
    | Some degrees, _ -> { family = Degrees.family ~loops:true degrees; labels = None }
  in
  let written = Option.map (Input.written_matrix ~continuous ~columns input) (value "--matrix") in
  let births = Option.map (Analysis.births input) (value "--births") in
  match claim.about with
  | (Optimize | Distance _) when given "--degrees" -> (1, "rejected: the certificate is not about graphs")
  | Distance (_, NormInf, _) when given "--columns" ->
      (1, "rejected: --columns means the 1-norm, but the certificate uses the inf-norm")
  | _ when given "--continuous" && not continuous -> (1, "rejected: the certificate is not about continuous time")
  | _ when List.exists given (Allocation.flags @ Allocation.valued) && Option.is_none certificate.allocation ->
      (1, "rejected: the certificate is not about an allocation")
  | _ -> judge ~options ~columns ?births input { certificate with claim = { claim with written } }

let rec judge_lines = function
  | [] | [ "" ] -> 0
  | family :: certificate :: rest when certificate <> "" || rest <> [] ->
      let status, line =
        try
          let certificate = read_certificate "certificate" certificate in
          let continuous = Option.is_some certificate.shift in
          judge { family = Files.json "family" (Family_reader.read ~continuous) family; labels = None } certificate
        with Files.Refused message -> (2, message)
      in
      Printf.printf "%d %s\n" status line;
      judge_lines rest
  | _ -> Files.refuse "the batch ends with a family that has no certificate"

let run arguments =
  let options, files =
    Command.parse ~usage arguments
      ~flags:([ "--help"; "--batch"; "--echo"; "--columns"; "--continuous" ] @ Allocation.flags)
      ~valued:([ "--matrix"; "--set-size"; "--degrees"; "--births" ] @ Allocation.valued)
  in
  let given name = List.mem_assoc name options in
  match (options, files) with
  | _ when given "--help" -> print_endline usage; 0
  | [ ("--batch", _) ], [ path ] -> judge_lines (String.split_on_char '\n' (Files.contents path))
  | _ when given "--batch" -> refuse_usage "--batch takes one file and no other option"
  | _ when given "--degrees" && (List.length files > 1 || given "--columns" || given "--set-size") ->
      refuse_usage "--degrees takes the place of the input files, and of --columns and --set-size"
  | _, certificate :: inputs when inputs <> [] || given "--degrees" ->
      let status, line = judge_files options (List.rev inputs) certificate in
      print_endline line;
      status
  | _ -> refuse_usage "an input and a certificate are needed"

let () = Command.main "perron-verified-check" run
