(* The solver's claim, as text or as JSON. *)
open Checker

let value q = Q.make q.numerator q.denominator
let exact q = Q.to_string (value q)
let places number = String.length (Z.to_string number)

(* In scientific notation, with about [digits] digits. [round] is Z.fdiv or Z.cdiv, so a bound stays a bound. *)
let decimal round digits q =
  let shift = digits - places q.numerator + places q.denominator in
  let scaled = Q.mul (value q) (Numbers.scaled Z.one 10 shift) in
  let text = Z.to_string (round scaled.num scaled.den) in
  let rec last k = if k > 0 && text.[k] = '0' then last (k - 1) else k in
  let fraction = String.sub text 1 (last (String.length text - 1)) and exponent = String.length text - 1 - shift in
  if text = "0" then text
  else
    String.sub text 0 1
    ^ (if fraction = "" then "" else "." ^ fraction)
    ^ if exponent = 0 then "" else Printf.sprintf "e%d" exponent

let choices c = List.init (Z.to_int c.choice.length) (fun i -> Z.to_string (c.choice.item (Z.of_int i)))

let text ~tolerance c =
  let digits = 4 + max 0 (places tolerance.denominator - places tolerance.numerator) in
  Printf.printf "the %s spectral radius\n" (if c.direction = Max then "largest" else "smallest");
  Printf.printf "at least  %s\n" (decimal Z.fdiv digits c.lower);
  Printf.printf "at most   %s\n" (decimal Z.cdiv digits c.upper);
  Printf.printf "choice    %s\n" (String.concat " " (choices c))

let json c =
  Printf.printf "{\"status\":\"optimal\",\"lower\":\"%s\",\"upper\":\"%s\",\"choice\":[%s]}\n" (exact c.lower)
    (exact c.upper) (String.concat "," (choices c))
