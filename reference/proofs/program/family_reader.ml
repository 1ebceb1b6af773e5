(* Family files, in the plain form that `perron export` writes (docs/formats.md). *)
open Checker

let signed_number = function
  | `Intlit text | `Floatlit text -> Numbers.in_family text
  | `Stringlit _ as value -> Numbers.in_family (Json.string value)
  | _ -> Json.refuse "expected a number"

(* Where a number stands, which decides whether it may be negative. *)
type place = Off_diagonal | Diagonal of { continuous : bool }

let with_allowed_sign place read =
  match place with
  | _ when Z.sign read.numerator >= 0 -> read
  | Diagonal { continuous = true } -> read
  | Diagonal _ -> Json.refuse "the number is negative, which only continuous time (`perron --continuous`) allows"
  | Off_diagonal -> Json.refuse "the number is negative"

let number place value = with_allowed_sign place (signed_number value)
let without_zeros entries = List.filter (fun (_, entry) -> Z.sign entry.numerator <> 0) (Numbers.pairs entries)

(* The set that is being read: the dimension, its own column, and that column's place. *)
type set = { d : int; own : int; diagonal : place }

let entry set j = number (if j = set.own then set.diagonal else Off_diagonal)

let counted count read value =
  let items = Json.numbered read value in
  if Array.length items <> count then Json.refuse "expected %d entries, not %d" count (Array.length items);
  items

let sorted_entries d read fields =
  let entries = Json.sparse fields read in
  Array.stable_sort (fun (j, _) (k, _) -> Int.compare j k) entries;
  if not (Json.increasing entries) then Json.refuse "an index is repeated";
  if Array.exists (fun (j, _) -> j >= d) entries then Json.refuse "an index is not below the dimension, %d" d;
  entries

let sparse_row set value : sparse_row =
  match value with
  | `Assoc _ -> without_zeros (sorted_entries set.d (entry set) (Json.fields [ "index"; "value" ] value))
  | _ -> without_zeros (counted set.d (fun j value -> (j, entry set j value)) value)

let dense_row keys set read value : dense_row =
  match value with
  | `Assoc _ ->
      let fields = Json.fields keys value in
      let listed = Hashtbl.of_seq (Array.to_seq (sorted_entries set.d read fields)) in
      let fills_own_alone = Hashtbl.length listed = set.d - 1 && not (Hashtbl.mem listed set.own) in
      let fill = Json.default fields "fill" (read (if fills_own_alone then set.own else set.d)) Numbers.zero in
      fun j -> Option.value (Hashtbl.find_opt listed (Z.to_int j)) ~default:fill
  | _ -> Numbers.lookup Numbers.zero (counted set.d read value)

let zeros : dense_row = Fun.const Numbers.zero

let vector set = function
  | (`Assoc _ | `List _) as value -> dense_row [ "index"; "value"; "fill" ] set (entry set) value
  | value -> Fun.const (number (if set.d = 1 then set.diagonal else Off_diagonal) value)

let finite set fields =
  let rows = Json.required fields "rows" (Json.array (sparse_row set)) in
  if Array.length rows = 0 then Json.refuse "the set is empty";
  Rows (Array.to_list rows)

let box set fields =
  Box (Json.default fields "lower" (vector set) zeros, Json.required fields "upper" (vector set),
       Json.optional fields "min_sum" (number set.diagonal), Json.optional fields "max_sum" (number set.diagonal))

let polytope set fields =
  let any_sign _ = signed_number in
  let a = Json.required fields "a" (Json.array (dense_row [ "index"; "value" ] set any_sign)) in
  let b = Json.required fields "b" (counted (Array.length a) any_sign) in
  Polytope (Z.of_int (Array.length a), Numbers.lookup zeros a, Numbers.lookup Numbers.zero b,
            Json.default fields "lower" (vector set) zeros, Json.optional fields "upper" (vector set))

let l1_ball set fields =
  L1Ball (Json.required fields "center" (vector set), Json.required fields "radius" (number Off_diagonal))

let ellipsoid set fields =
  Ellipsoid (Json.required fields "center" (vector set),
             Json.required fields "radii" (vector { set with diagonal = Off_diagonal }))

let kinds =
  [ ("finite", (finite, [ "rows" ]));
    ("box", (box, [ "lower"; "upper"; "min_sum"; "max_sum" ]));
    ("polytope", (polytope, [ "a"; "b"; "lower"; "upper" ]));
    ("l1_ball", (l1_ball, [ "center"; "radius" ]));
    ("ellipsoid", (ellipsoid, [ "center"; "radii" ])) ]

let set ~continuous d own value =
  let read, keys = Json.required (Json.members value) "kind" (Json.word kinds) in
  read { d; own; diagonal = Diagonal { continuous } } (Json.fields ("kind" :: keys) value)

(* A family file may have any labels, but only strings can be compared with those of a table. *)
let labels value =
  try Json.optional (Json.members value) "labels" (Json.array Json.string) with Json.Bad_input _ -> None

(* With [continuous], set i may be negative in column i. *)
let read ?(continuous = false) value : product_family =
  ignore (Json.optional (Json.members value) "version" (Json.version ~latest:1));
  let fields = Json.fields [ "version"; "dimension"; "sets"; "labels" ] value in
  let d = Json.required fields "dimension" Json.index in
  if d = 0 then Json.refuse "the dimension must be at least 1";
  ignore (Json.optional fields "labels" (counted d (fun _ -> ignore)));
  let sets = Json.required fields "sets" (counted d (set ~continuous d)) in
  { dimension = Z.of_int d; sets = Numbers.lookup (Rows []) sets }
