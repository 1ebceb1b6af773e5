(* Family files, in the plain form that `perron export` writes (docs/formats.md). *)
open Checker

let signed_number = function
  | `Intlit text | `Floatlit text -> Numbers.in_family text
  | `Stringlit _ as value -> Numbers.in_family (Json.string value)
  | _ -> Json.refuse "expected a number"

let nonnegative read = if Z.sign read.numerator < 0 then Json.refuse "the number is negative" else read
let number value = nonnegative (signed_number value)
let without_zeros entries = List.filter (fun (_, entry) -> Z.sign entry.numerator <> 0) (Numbers.pairs entries)

let counted count read value =
  let items = Json.array read value in
  if Array.length items <> count then Json.refuse "expected %d entries, not %d" count (Array.length items);
  items

let sorted_entries d read fields =
  let entries = Json.sparse fields read in
  Array.stable_sort (fun (j, _) (k, _) -> Int.compare j k) entries;
  if not (Json.increasing entries) then Json.refuse "an index is repeated";
  if Array.exists (fun (j, _) -> j >= d) entries then Json.refuse "an index is not below the dimension, %d" d;
  entries

let sparse_row d value : sparse_row =
  match value with
  | `Assoc _ -> without_zeros (sorted_entries d number (Json.fields [ "index"; "value" ] value))
  | _ -> without_zeros (Array.mapi (fun j entry -> (j, entry)) (counted d number value))

let dense_row keys d read value : dense_row =
  match value with
  | `Assoc _ ->
      let fields = Json.fields keys value in
      let listed = Hashtbl.of_seq (Array.to_seq (sorted_entries d read fields)) in
      let fill = Json.default fields "fill" read Numbers.zero in
      fun j -> Option.value (Hashtbl.find_opt listed (Z.to_int j)) ~default:fill
  | _ -> Numbers.lookup Numbers.zero (counted d read value)

let zeros : dense_row = Fun.const Numbers.zero

let vector d = function
  | (`Assoc _ | `List _) as value -> dense_row [ "index"; "value"; "fill" ] d number value
  | value -> Fun.const (number value)

let finite d fields =
  let rows = Json.required fields "rows" (Json.array (sparse_row d)) in
  if Array.length rows = 0 then Json.refuse "the set is empty";
  Rows (Array.to_list rows)

let box d fields =
  Box (Json.default fields "lower" (vector d) zeros, Json.required fields "upper" (vector d),
       Json.optional fields "min_sum" number, Json.optional fields "max_sum" number)

let polytope d fields =
  let a = Json.required fields "a" (Json.array (dense_row [ "index"; "value" ] d signed_number)) in
  let b = Json.required fields "b" (counted (Array.length a) signed_number) in
  Polytope (Z.of_int (Array.length a), Numbers.lookup zeros a, Numbers.lookup Numbers.zero b,
            Json.default fields "lower" (vector d) zeros, Json.optional fields "upper" (vector d))

let l1_ball d fields = L1Ball (Json.required fields "center" (vector d), Json.required fields "radius" number)
let ellipsoid d fields = Ellipsoid (Json.required fields "center" (vector d), Json.required fields "radii" (vector d))

let kinds =
  [ ("finite", (finite, [ "rows" ]));
    ("box", (box, [ "lower"; "upper"; "min_sum"; "max_sum" ]));
    ("polytope", (polytope, [ "a"; "b"; "lower"; "upper" ]));
    ("l1_ball", (l1_ball, [ "center"; "radius" ]));
    ("ellipsoid", (ellipsoid, [ "center"; "radii" ])) ]

let set d value =
  let read, keys = Json.required (Json.members value) "kind" (Json.word kinds) in
  read d (Json.fields ("kind" :: keys) value)

(* A family file may have any labels, but only strings can be compared with those of a table. *)
let labels value =
  try Json.optional (Json.members value) "labels" (Json.array Json.string) with Json.Bad_input _ -> None

let read value : product_family =
  Json.default (Json.members value) "version" Json.version ();
  let fields = Json.fields [ "version"; "dimension"; "sets"; "labels" ] value in
  let d = Json.required fields "dimension" Json.index in
  if d = 0 then Json.refuse "the dimension must be at least 1";
  ignore (Json.optional fields "labels" (counted d ignore));
  { dimension = Z.of_int d; sets = Numbers.lookup (Rows []) (Json.required fields "sets" (counted d (set d))) }
