(* The text of a file, and faults with the name of their file. *)

exception Refused of string

let refuse format = Printf.ksprintf (fun message -> raise (Refused message)) format

(* It does not ask for the length, which a pipe lacks. *)
let contents path =
  let channel = open_in_bin path and buffer = Buffer.create 65536 in
  try
    while true do Buffer.add_channel buffer channel 65536 done;
    assert false
  with
  | End_of_file -> close_in channel; Buffer.contents buffer
  | Sys_error cause -> refuse "%s: %s" path cause

let json name reader text =
  try reader (Json.parse text)
  with Json.Bad_input (path, cause) ->
    let place = if path = [] then [] else [ Numbers.after (String.concat "" path) 0 ] in
    raise (Refused (String.concat ": " ((name :: place) @ [ cause ])))
