(* Strict JSON on top of Yojson, whose raw form keeps the text of each number. *)

type t = Yojson.Raw.t

(* The keys and positions that lead to the fault, outermost first, and its cause. *)
exception Bad_input of string list * string

let refuse format = Printf.ksprintf (fun cause -> raise (Bad_input ([], cause))) format

let within step read value =
  try read value with Bad_input (path, cause) -> raise (Bad_input (step () :: path, cause))

let deepest = 32

(* Yojson also takes comments, tuples, NaN and keys without quotes, and recurses on nesting. *)
let require_plain_json text =
  let line = ref 1 and depth = ref 0 and last = ref ' ' and quoted = ref false and escaped = ref false in
  let fail cause = refuse "line %d: %s" !line cause in
  let visit character =
    if !quoted then (
      if character < ' ' then fail "not JSON: a control character in a string";
      quoted := !escaped || character <> '"';
      escaped := (not !escaped) && character = '\\')
    else (
      (match character with
      | '"' -> quoted := true
      | '\n' -> incr line
      | '[' | '{' -> incr depth
      | ']' | '}' -> decr depth
      | ':' when !last <> '"' -> fail "not JSON: a key without quotes"
      | '/' | '(' | '<' | 'N' | 'I' -> fail (Printf.sprintf "not JSON: unexpected %C" character)
      | _ -> ());
      if !depth > deepest then fail "lists and objects are nested too deeply";
      if character > ' ' then last := character)
  in
  String.iter visit text

let without_byte_order_mark text =
  if String.starts_with ~prefix:"\xef\xbb\xbf" text then String.sub text 3 (String.length text - 3) else text

let parse text : t =
  let text = without_byte_order_mark text in
  require_plain_json text;
  try Yojson.Raw.from_string text
  with Yojson.Json_error cause -> refuse "not JSON: %s" (String.map (fun c -> max c ' ') cause)

let string : t -> string = function
  | `Stringlit quoted when String.contains quoted '\\' -> (
      try Yojson.Safe.(Util.to_string (from_string quoted))
      with Yojson.Json_error _ -> refuse "not JSON: a bad escape in a string")
  | `Stringlit quoted -> String.sub quoted 1 (String.length quoted - 2)
  | _ -> refuse "expected a string"

let word choices value =
  match List.assoc_opt (string value) choices with
  | Some meaning -> meaning
  | None -> refuse "expected one of: %s" (String.concat ", " (List.map fst choices))

let boolean : t -> bool = function `Bool flag -> flag | _ -> refuse "expected true or false"

let index (value : t) : int =
  let parsed = match value with `Intlit digits when digits.[0] <> '-' -> int_of_string_opt digits | _ -> None in
  match parsed with
  | Some number when number <= 0x7fffffff -> number
  | _ -> refuse "expected an integer from 0 to 2147483647"

(* [read] is also given each item's position. *)
let numbered read : t -> 'a array = function
  | `List items -> Array.mapi (fun k -> within (fun () -> Printf.sprintf "[%d]" k) (read k)) (Array.of_list items)
  | _ -> refuse "expected a list"

let array read = numbered (fun _ -> read)

let members : t -> (string * t) list = function `Assoc members -> members | _ -> refuse "expected an object"

(* The members of an object that has none but these keys, and none twice. *)
let fields keys value =
  let note seen (key, _) =
    if not (List.mem key keys) then refuse "unknown key %S; the keys here are: %s" key (String.concat ", " keys);
    if List.mem key seen then refuse "the key %S is repeated" key;
    key :: seen
  in
  ignore (List.fold_left note [] (members value));
  members value

let optional fields key read = Option.map (within (fun () -> "." ^ key) read) (List.assoc_opt key fields)
let default fields key read absent = Option.value (optional fields key read) ~default:absent

let required fields key read =
  match optional fields key read with Some value -> value | None -> refuse "the key %S is missing" key

let version ~latest value =
  let found = index value in
  if found < 1 || found > latest then
    refuse "the file has version %d, but only %s known" found
      (if latest = 1 then "version 1 is" else Printf.sprintf "versions 1 to %d are" latest);
  found

(* The pairs of an object's "index" and "value" lists. [read] is also given each value's index. *)
let sparse fields read =
  let indices = required fields "index" (array index) in
  if Array.length indices <> Array.length (required fields "value" (array ignore)) then
    refuse "\"index\" and \"value\" differ in length";
  required fields "value" (numbered (fun k value -> (indices.(k), read indices.(k) value)))

let increasing pairs =
  let rec from k = k >= Array.length pairs || (fst pairs.(k - 1) < fst pairs.(k) && from (k + 1)) in
  from 1
