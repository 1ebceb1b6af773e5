(* The keys of an allocation, and its groups, with the very values that the checker is given. *)
open Checker
open Echo

let vector = table rational
let bounds lower upper = [ ("lower", rational lower); ("upper", rational upper) ]

let problem a =
  let question = match a.asked with Budget b -> ("budget", rational b) | Target t -> ("target", rational t) in
  record
    ([ ("kind", text "\"allocate\""); question; ("reciprocal", text "%B" a.reciprocal) ]
    @ if_given "r0" rational a.scaled_to)

let scale { scale_lower; scale_upper; scale_witnesses = w; _ } =
  record
    (bounds scale_lower scale_upper
    @ [ ("floor", table scalar w.floor_vector); ("ceiling", table scalar w.ceiling_vector);
        ("level", table natural w.levels) ])

let symmetric s =
  record
    [ ("matrix", table vector s.minorant); ("factor", table vector s.factor_rows);
      ("diagonal", vector s.diagonal_part) ]

(* The checker is given no entry of a flow. *)
let cut = function
  | FloorCut v -> record [ ("floor", vector v) ]
  | VectorsCut zs -> record [ ("vectors", list vector zs) ]
  | FlowCut -> record [ ("flow", text "[]") ]

let node = function
  | SplitNode (i, t) -> record [ ("split", natural i); ("at", rational t) ]
  | CutLeaf (k, multiplier) -> record [ ("cut", natural k); ("multiplier", rational multiplier) ]
  | CostLeaf -> record []

let keys a w =
  let parts =
    [ ("coverage", vector a.coverage); ("radius", record (bounds w.radius_lower w.radius_upper));
      ("beyond", rational w.excluded_radius); ("cuts", table cut w.listed_cuts); ("tree", list node w.preorder) ]
    @ if_given "scale" (fun _ -> scale w) a.scaled_to
    @ if_given "symmetric" symmetric w.symmetric_witness
  in
  [ ("problem", problem a); ("allocation", record parts) ]

let groups d g =
  let each = tabulated d rational in
  record [ ("cost", each g.cost); ("efficacy", each g.efficacy); ("max_coverage", each g.max_coverage) ]
