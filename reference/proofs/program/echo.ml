(* Prints the very values that the checker is given, on one line each: a family file, a certificate,
   and the written matrix if there is one. *)
open Checker

let text format = Printf.ksprintf (fun made out -> output_string out made) format
let natural number = text "%s" (Z.to_string number)
let show (q : fraction) = Z.to_string q.numerator ^ if Z.equal q.denominator Z.one then "" else "/" ^ Z.to_string q.denominator
let rational q = text "\"%s\"" (show q)

let list print items out =
  output_char out '[';
  List.iteri (fun k item -> if k > 0 then output_char out ','; print item out) items;
  output_char out ']'

let record members out =
  output_char out '{';
  List.iteri (fun k (key, print) -> Printf.fprintf out "%s%S:" (if k > 0 then "," else "") key; print out) members;
  output_char out '}'

let tabulated count print item = list (fun k -> print (item (Z.of_int k))) (List.init (Z.to_int count) Fun.id)
let table print { length; item } = tabulated length print item
let if_given key print = function Some value -> [ (key, print value) ] | None -> []

let sparse print entries =
  record [ ("index", list (fun (k, _) -> natural k) entries); ("value", list (fun (_, v) -> print v) entries) ]

let set dimension set =
  let vector = tabulated dimension rational in
  let kind name members = record (("kind", text "%S" name) :: members) in
  match set with
  | Rows rows -> kind "finite" [ ("rows", list (sparse rational) rows) ]
  | Box (lower, upper, min_sum, max_sum) ->
      kind "box"
        ([ ("lower", vector lower); ("upper", vector upper) ]
        @ if_given "min_sum" rational min_sum @ if_given "max_sum" rational max_sum)
  | Polytope (count, a, b, lower, upper) ->
      kind "polytope"
        ([ ("a", tabulated count vector a); ("b", tabulated count rational b); ("lower", vector lower) ]
        @ if_given "upper" vector upper)
  | L1Ball (center, radius) -> kind "l1_ball" [ ("center", vector center); ("radius", rational radius) ]
  | Ellipsoid (center, radii) -> kind "ellipsoid" [ ("center", vector center); ("radii", vector radii) ]

let family { dimension; sets } =
  record [ ("dimension", natural dimension); ("sets", tabulated dimension (set dimension) sets) ]

let scalar = function [] -> rational Numbers.zero | [ constant ] -> rational constant | x -> list rational x
let dual d = record [ ("scalar", scalar d.dual_scalar); ("multipliers", sparse scalar d.multipliers) ]
let strength = function Bounds -> "bounds" | OptimalChoice -> "optimal-choice" | ExactValue _ -> "exact-value"
let norm = function NormInf -> "inf" | Norm1 -> "1"

let box b =
  record [ ("pivot", natural b.pivot); ("lower", table rational b.box_lower); ("upper", table rational b.box_upper) ]

let root = function
  | ExactValue (polynomial, a, b) ->
      let coefficient c = text "\"%s\"" (Z.to_string c) in
      [ ("root", record [ ("polynomial", list coefficient polynomial); ("interval", list rational [ a; b ]) ]) ]
  | _ -> []

let problem beyond = function
  | Optimize -> []
  | Graph (loops, _) -> [ ("problem", record [ ("kind", text "\"graph\""); ("loops", text "%B" loops) ]) ]
  | Distance (goal, n, target) ->
      let kind = text "%S" (if goal = Stabilize then "stabilize" else "destabilize") in
      [ ("problem",
         record [ ("kind", kind); ("norm", text "%S" (norm n)); ("target", rational target); ("beyond", rational beyond) ]) ]

(* [more] holds the keys of an analysis or an allocation. *)
let certificate ?shift ?(more = []) c w =
  let sense = text "%S" (if c.direction = Max then "max" else "min") in
  let later = if_given "continuous" (fun s -> record [ ("shift", rational s) ]) shift @ more in
  record
    ([ ("version", text "%d" (match later with [] -> 1 | _ -> 2));
       ("proves", text "%S" (strength c.proves));
       ("claim", record [ ("sense", sense); ("lower", rational c.lower); ("upper", rational c.upper) ]);
       ("choice", table natural c.choice);
       ("rows", table (sparse rational) c.listed_rows);
       ("floor", record [ ("vector", table scalar w.floor_vector); ("duals", table dual w.floor_duals) ]);
       ("ceiling",
        record
          [ ("vector", table scalar w.ceiling_vector); ("level", table natural w.levels);
            ("duals", table dual w.ceiling_duals); ("zero_duals", table dual w.zero_duals) ]) ]
    @ if_given "box" box w.trap @ root c.proves @ problem w.beyond c.about @ later)

let matrix m = record [ ("columns", natural m.width); ("rows", tabulated m.height (sparse rational) m.written_row) ]

let line out print = print out; output_char out '\n'

let print ?shift ?more f c w =
  let lines = family f :: certificate ?shift ?more c w :: Option.to_list (Option.map matrix c.written) in
  List.iter (line stdout) lines
